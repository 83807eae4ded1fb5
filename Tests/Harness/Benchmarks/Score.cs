namespace Tiger.Tests.Benchmarks;

/// <summary>The instructions that our code for a program executed, and their ratios to gcc's.</summary>
internal sealed record Count(Benchmark Program, long Instructions)
{
    public double ToChecked => (double)Instructions / Program.GccChecked;

    public double ToUnchecked => (double)Instructions / Program.GccUnchecked;
}

/// <summary>The counts of several programs. Their means are geometric, so a long program weighs no more.</summary>
internal sealed record Score(ImmutableArray<Count> Counts)
{
    public double ToChecked => GeometricMean(Counts.Select(count => count.ToChecked));

    public double ToUnchecked => GeometricMean(Counts.Select(count => count.ToUnchecked));

    /// <summary>How much more this executes than the same programs did otherwise: 0.1 is a tenth more.</summary>
    public double GrowthFrom(Score other) => ToChecked / other.ToChecked - 1;

    private static double GeometricMean(IEnumerable<double> ratios) => Math.Exp(ratios.Average(Math.Log));
}
