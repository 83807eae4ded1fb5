namespace Tiger.Backend;

/// <summary>The calls that have not returned, for the chain that a run-time error shows.</summary>
/// <remarks>It believes no frame: a call is a jump that links, and a return is a jump to the place after it.</remarks>
internal sealed class OpenCalls(AssembledProgram program)
{
    /// <summary>A program may use <c>jal</c> as a plain jump for ever. Beyond so many, the oldest go.</summary>
    private const int MostKept = 1 << 24;

    private const int MostShown = 8;

    private readonly List<(int Site, int Callee)> calls = [];
    private readonly bool[] wasCalled = new bool[program.Code.Length];

    public bool IsFunction(int index) => wasCalled[index] || index == program.Entry;

    public void Open(int site, int callee)
    {
        if (calls.Count == MostKept)
            calls.RemoveRange(0, MostKept / 2);
        calls.Add((site, callee));
        wasCalled[callee] = true;
    }

    public void JumpTo(int target)
    {
        if (calls.Count > 0 && calls[^1].Site + 1 == target)
            calls.RemoveAt(calls.Count - 1);
    }

    /// <summary>The innermost call first. A run of calls from one place is one entry.</summary>
    public ImmutableArray<Note> Chain()
    {
        var chain = ImmutableArray.CreateBuilder<Note>();
        var left = calls.Count;
        while (left > 0 && chain.Count < MostShown)
        {
            var call = calls[left - 1];
            var times = left - 1 - calls.FindLastIndex(left - 1, other => other != call);
            var called = times == 1 ? "called" : $"called {times} times";
            chain.Add(new(program.Spans[call.Site], $"in `{program.NameOf(call.Callee)}`, {called}"));
            left -= times;
        }
        if (left > 0)
            chain.Add(new(Span.None, $"in {Wording.Count(left, "more call")}"));
        chain.Add(new(Span.None, "in `main`"));
        return chain.ToImmutable();
    }
}
