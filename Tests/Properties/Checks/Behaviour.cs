using System.Text;

namespace Tiger.Tests.Properties;

/// <summary>All that can be seen of a run. Each character of the texts is one byte.</summary>
internal sealed record Behaviour(string Output, string Errors, int Status)
{
    /// <summary>Runs a program; null when it uses up its fuel.</summary>
    public static Behaviour? Of(IRunnable program, SourceFile source, string input, long fuel)
    {
        using MemoryStream given = new(Encoding.Latin1.GetBytes(input)), output = new(), errors = new();
        var ending = new Host(source, given, output, errors, fuel).Run(program);
        return ending.OutOfFuel
            ? null
            : new(Encoding.Latin1.GetString(output.ToArray()), Encoding.Latin1.GetString(errors.ToArray()), ending.Status);
    }

    /// <summary>How another run differs from this one; null when it does not.</summary>
    public string? Contrast(Behaviour? other) =>
        other == this ? null : $"\n  expected: {this}\n  but got:  {other?.ToString() ?? "a run that does not end"}";

    public override string ToString() =>
        $"output {new Text(Output)}, status {Status}" + (Errors == "" ? "" : $", error {new Text(Errors)}");
}
