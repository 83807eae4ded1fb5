using System.Text;

namespace Tiger.Driver;

/// <summary>All that can be seen of one run. Each character of the output is one byte.</summary>
internal sealed record Behaviour(string Output, string Errors, Ending Ending)
{
    /// <summary>Whether the run met a limit of the interpreter, which says nothing about the program.</summary>
    public bool RanOutOfRoom =>
        Errors.Contains("the stack is full", StringComparison.Ordinal)
        || Errors.Contains("the heap is full", StringComparison.Ordinal);

    public string OutputAsText => AsText(Output);

    public static string AsText(string bytes) => Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(bytes));

    public static Behaviour Of(IRunnable program, SourceFile source, Stream input, long fuel)
    {
        using MemoryStream output = new BoundedOutput(), errors = new();
        var ending = DeepStack.Run(() => new Host(source, input, output, errors, fuel).Run(program));
        return new(Encoding.Latin1.GetString(output.ToArray()), Encoding.UTF8.GetString(errors.ToArray()), ending);
    }

    /// <summary>How this run differs from the one expected, as the rest of a sentence; null when it does not.</summary>
    public string? DifferenceFrom(Behaviour expected)
    {
        var same = Output.AsSpan().CommonPrefixLength(expected.Output);
        if (Ending.OutOfFuel && (same == Output.Length || same == expected.Output.Length))
            return "does not end";
        if (Output != expected.Output)
            return $"prints {Excerpt(Output, same)} at byte {same}, and not {Excerpt(expected.Output, same)}";
        if (Ending != expected.Ending)
            return $"ends with status {Ending.Status}, and not {expected.Ending.Status}";
        return Errors == expected.Errors ? null : $"reports '{Errors.Trim()}', and not '{expected.Errors.Trim()}'";
    }

    private static string Excerpt(string output, int start) =>
        start == output.Length ? "nothing" : new Text(output[start..Math.Min(start + 30, output.Length)]).ToString();

    /// <summary>Takes a program that prints more than this to be an endless one.</summary>
    private sealed class BoundedOutput : MemoryStream
    {
        private const int MostBytes = 64 << 20;

        // In a subclass of MemoryStream, the writing of a span comes here too.
        public override void Write(byte[] buffer, int offset, int count) =>
            base.Write(buffer, offset, Length + count > MostBytes ? throw Host.OutOfFuel() : count);

        public override void WriteByte(byte value) => Write([value], 0, 1);
    }
}
