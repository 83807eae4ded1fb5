using Tiger.Ir.Cfg;

namespace Tiger.Driver;

/// <summary>How often each block of a program of graphs ran, found by interpreting it.</summary>
internal sealed class BlockCounts(CfgFamily program) : IRunnable
{
    private readonly Dictionary<Procedure, long[]> counts =
        program.Functions.ToDictionary(function => function.Procedure, function => new long[function.Blocks.Length]);

    public void Run(Host host) => QuadInterpreter.Run(
        host, [.. program.Functions.Select(QuadFunction.Of)], (procedure, block) => counts[procedure][block]++);

    /// <summary>The counts of each function, under its printed name.</summary>
    public Dictionary<string, long[]> ByFunction()
    {
        var printer = new QuadPrinter(program.Functions.Select(function => function.Procedure));
        return counts.ToDictionary(each => printer.Name(each.Key), each => each.Value);
    }

    /// <summary>For each line of a listing of the program, its block's count if it is a label, or else -1.</summary>
    public long[] ByLabel(IEnumerable<ListingLine> lines)
    {
        var blocks = ByFunction().ToDictionary(each => each.Key, each => new Queue<long>(each.Value));
        return [.. lines.Select(line => line.Text is ['L', .., ':'] ? blocks[line.Function!].Dequeue() : -1)];
    }

    /// <summary>For each line of each file, the count of the busiest block with code of it; -1 for none.</summary>
    public long[] BySourceLine(SourceFile source)
    {
        var lines = Enumerable.Repeat(-1L, source.Map.Files.Sum(file => file.LineCount)).ToArray();
        foreach (var function in program.Functions)
        {
            foreach (var (block, count) in function.Blocks.Zip(counts[function.Procedure]))
            {
                // A jump only joins the code of other lines, so it does not count as its own line being run.
                var code = block.End is Jump ? block.Body : block.Body.Add(block.End);
                foreach (var instruction in code.Where(each => !each.Span.IsNone))
                {
                    ref var most = ref lines[source.Map.RunningLineAt(instruction.Span.Start) - 1];
                    most = Math.Max(most, count);
                }
            }
        }
        return lines;
    }
}
