namespace Tiger.Driver;

/// <summary>Writes the files of <c>--dump-dir</c>, numbered so that they sort in the order of the passes.</summary>
internal sealed class PassDumper(string folder, ImmutableArray<Step> steps, OutputFiles files)
{
    public void See(Snapshot snapshot)
    {
        OutputFiles.CreateFolder(folder);
        var number = $"{steps.IndexOf(snapshot.Step) + 1}".PadLeft(steps.Length < 100 ? 2 : 3, '0');
        files.Write(Path.Combine(folder, $"{number}-{snapshot.Step.Name}.txt"), snapshot.Program.ToString());
    }
}
