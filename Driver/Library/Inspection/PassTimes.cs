namespace Tiger.Driver;

/// <summary>The table of <c>--time-passes</c>.</summary>
internal sealed class PassTimes
{
    private readonly List<string[]> rows = [["pass", "ms", "size"]];
    private TimeSpan total;

    public void See(Snapshot snapshot)
    {
        total += snapshot.Elapsed;
        rows.Add([snapshot.Step.Name, $"{snapshot.Elapsed.TotalMilliseconds:F2}", $"{snapshot.Program.Size}"]);
    }

    public override string ToString() => Columns.Align([.. rows, ["total", $"{total.TotalMilliseconds:F2}", ""]], 1, 2);
}
