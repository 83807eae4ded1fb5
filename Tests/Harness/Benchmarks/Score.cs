namespace Tiger.Tests.Benchmarks;

/// <summary>What our code for a program executed.</summary>
internal sealed record Count(Benchmark Program, Statistics Statistics)
{
    /// <summary>Our instructions, as a ratio to a column of the baseline.</summary>
    public double To(string column) => (double)Statistics.Instructions / Program.Baseline[column];
}

/// <summary>The counts of several programs. Their means are geometric, so a long program weighs no more.</summary>
internal sealed record Score(ImmutableArray<Count> Counts)
{
    /// <summary>Columns of <c>baseline.tsv</c>.</summary>
    public const string Best = "best_unchecked", GccChecked = "gcc_O2_checked", GccUnchecked = "gcc_O2_unchecked";

    public double To(string column) => Mean(count => count.To(column));

    public double Mean(Func<Count, double> ratio) => Math.Exp(Counts.Select(ratio).Average(Math.Log));

    /// <summary>How much more this executes than the same programs did otherwise: 0.1 is a tenth more.</summary>
    public double GrowthFrom(Score other) => To(Best) / other.To(Best) - 1;
}
