using Tiger.Driver;
using Tiger.Ir.Cfg;
using Tiger.Ir.Core;

namespace Tiger.Tests.Properties;

/// <summary>A deliberately wrong variant of a pass: the real one, with its input or its output tampered with.</summary>
/// <param name="Victim">The name of the real pass.</param>
internal sealed record Mutant(string Mistake, string Victim)
{
    public Func<Il, Il> Before { get; init; } = input => input;

    public Func<Il, Il> After { get; init; } = output => output;

    /// <summary>The last step that needs to run for the mistake to show; most often the victim itself.</summary>
    public string Witness { get; init; } = Victim;

    public static Func<Il, Il> InCore(Func<Expr, Expr> rewrite) => program =>
        (Il)Activator.CreateInstance(program.GetType(), ((CoreFamily)program).Program.RewriteBottomUp(rewrite))!;

    public static Func<Il, Il> InGraphs(Func<Instruction, Instruction?> rewrite) =>
        InFunctions(function => function.Rewrite(rewrite));

    public static Func<Il, Il> InFunctions(Func<Function, Function> rewrite) => program =>
        ((CfgFamily)program).Replace(((CfgFamily)program).Functions.Select(rewrite));

    /// <summary>The table with this mutant in its victim's place, as far as its witness.</summary>
    public ImmutableArray<Step> Infect(ImmutableArray<Step> steps) =>
    [
        .. steps.Take(steps.TakeWhile(step => step.Name != Witness).Count() + 1)
            .Select(step => step.Name == Victim ? step with { Pass = new Wrong(step.Pass, this) } : step),
    ];

    public override string ToString() => $"{Victim}: {Mistake}";

    private sealed class Wrong(Pass real, Mutant mutant) : Pass(real.Name, mutant.Mistake)
    {
        public override Type Input => real.Input;

        public override Type Output => real.Output;

        public override Il Apply(Il input) => mutant.After(real.Apply(mutant.Before(input)));
    }
}
