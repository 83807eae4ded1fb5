using Tiger.Backend;
using Tiger.Driver;
using Tiger.Ir.Core;

namespace Tiger.Tests.Properties;

/// <summary>What the seeded programs reach, judged by what the compiler makes of them.</summary>
internal sealed class CoverageTests
{
    /// <summary>For each dialect but Appel's. Some passes, and some shapes of graph, arise only there.</summary>
    private const int OtherSeeds = 20;

    private static readonly Dictionary<string, Func<Expr, bool>> Constructs = new()
    {
        ["input"] = e => e is ApplyRoutine { Routine: Routine.GetChar },
        ["exit"] = e => e is ApplyRoutine { Routine: Routine.Exit },
        ["a nested function that changes a local of the function around it"] = e => e is Define outer
            && Within<Define>(outer.Body).SelectMany(inner => Within<Assign>(inner).Select(each => each.Variable)
                .Except(Within<Declare>(inner).Select(each => each.Variable)))
                .Intersect(Within<Declare>(outer).Select(each => each.Variable)).Any(),
        ["recursion"] = e => e is Define function && Calls(function, function),
        ["mutual recursion"] = e => e is Sequence block && block.Items.OfType<Define>().ToList() is var batch
            && batch.Any(f => batch.Any(g => f != g && Calls(f, g) && Calls(g, f))),
        ["more than twelve arguments"] = e => e is Apply { Arguments.Length: > 12 },
        ["a second name for a record"] = e => IsAliasedStore<FieldRegion>(e),
        ["a second name for an array"] = e => IsAliasedStore<ElementRegion>(e),
        ["an array of arrays"] = e => e is Get { Region: ElementRegion, Base: Get { Region: ElementRegion } },
        ["an ordering of strings"] = e => e is StringOrder { Relation: Relation.Less },
        ["concat"] = e => e is ApplyRoutine { Routine: Routine.Concat },
        ["substring"] = e => e is ApplyRoutine { Routine: Routine.Substring },
        ["a break from a for"] = e => e is For loop && Within<Break>(loop.Body).Count > 0,
        ["a break from a while"] = e => e is While loop && Within<Break>(loop.Body).Count > 0,
        ["nested loops"] = e => e is For loop && Within<For>(loop.Body).Count > 0,
        ["an operand that assigns the other"] = e => e is Arithmetic { Left: Read read } operation
            && Within<Assign>(operation.Right).Any(each => each.Variable == read.Variable),
        ["the least int"] = e => e is Literal { Value: Integer(int.MinValue) },
        ["a loop up to the greatest int"] = e => e is For { High: Literal { Value: Integer(int.MaxValue) } },
        ["division by -1"] = e => e is Arithmetic { Operator: Operator.Divide, Right: Literal { Value: Integer(-1) } },
        ["a remainder"] = e => e is Arithmetic { Right: Arithmetic { Left: Arithmetic { Operator: Operator.Divide } } },
    };

    private static readonly Lazy<Survey> Seeded = new(() =>
        new(Enum.GetValues<Dialect>().SelectMany(dialect => Seeds.Programs(dialect, SeedsOf(dialect)))));

    private static IEnumerable<string> ConstructNames => Constructs.Keys;

    private static IEnumerable<string> Optimisations =>
        PassCatalogue.Steps().Where(step => step.IsOptional).Select(step => step.Pass.Name).Distinct();

    [TestCaseSource(nameof(ConstructNames))]
    public void SomeProgramHas(string construct) => Assert.That(Seeded.Value.Nodes.Any(Constructs[construct]));

    [TestCaseSource(nameof(Optimisations))]
    public void SomeProgramIsChangedBy(string pass) =>
        Assert.That(Seeded.Value.Changers, Does.Contain(pass), "Extend the generators until this pass has work to do.");

    [TestCase("is outside an array")]
    [TestCase("nil has no fields")]
    [TestCase("division by zero")]
    [TestCase("chr(")]
    public void SomeProgramFailsWith(string message) =>
        Assert.That(Seeded.Value.Runs.Exists(run => run.Behaviour.Errors.Contains(message)));

    [Test]
    public void MostProgramsRunToTheirEndAndPrint([Values] Dialect dialect) => Assert.That(
        Seeded.Value.Runs.Count(run => run.Dialect == dialect && run.Behaviour is { Errors: "", Output: not "" }),
        Is.AtLeast(0.6 * SeedsOf(dialect)));

    [Test]
    public void TheGlobalAllocatorSpillsMoreValuesThanThereAreRegisters() =>
        Assert.That(Seeded.Value.MostSlots, Is.GreaterThan(16));

    [Test]
    public void SomeQuadFileIsIrreducible() => Assert.That(Seeds.Programs(Dialect.Quads, OtherSeeds).Any(sample =>
        new Compilation(sample.NewSettings()).StopAfter("build-cfg").Run().AsT0 is Ir.Cfg.CfgFamily program
        && program.Functions.Select(function => function.Graph).Any(graph => graph.Successors.Index()
            .Any(node => node.Item.Any(next => next <= node.Index && !graph.Dominators.Dominates(next, node.Index))))));

    [Test]
    public void ShrinkingKeepsAProgramValid([Values] Dialect dialect) => Seeds.Holds(Samples.Of(dialect), 4, sample =>
        Samples.Shrink(sample).Where((_, index) => index % 7 == 0).Take(40)
            .Select(smaller => new PassCheck(smaller) { Alter = PassCheck.UpToFirstRunnable })
            .Select(check => check.Run() is { } complaint ? $"{complaint}\n{check.Sample}" : null)
            .FirstOrDefault(complaint => complaint is not null));

    private static int SeedsOf(Dialect dialect) => dialect == Dialect.Appel ? PassTests.AppelSeeds : OtherSeeds;

    private static List<T> Within<T>(Expr root)
    {
        List<Expr> nodes = [];
        root.ForEachNode(nodes.Add);
        return [.. nodes.OfType<T>()];
    }

    private static bool Calls(Define caller, Define callee) =>
        Within<Apply>(caller).Any(call => call.Procedure == callee.Procedure);

    /// <summary>Whether a block copies a reference, and stores through the copy.</summary>
    private static bool IsAliasedStore<TRegion>(Expr expr) => expr is Sequence block
        && block.Items.OfType<Declare>().Any(copy => copy.Value is Read && Within<Set>(block)
            .Any(store => store is { Region: TRegion, Base: Read read } && read.Variable == copy.Variable));

    private sealed class Survey
    {
        public Survey(IEnumerable<Sample> samples)
        {
            foreach (var sample in samples)
            {
                var check = new PassCheck(sample) { Alter = PassCheck.UpToFirstRunnable };
                check.Run();
                if (check.Reference is not { } run)
                    continue;
                Runs.Add((sample.Dialect, run));
                Il? previous = null;
                _ = new Compilation(sample.NewSettings())
                {
                    Observer = snapshot =>
                    {
                        Note(sample, snapshot.Step, previous, snapshot.Program);
                        previous = snapshot.Program;
                    },
                }.Run();
            }
        }

        public List<Expr> Nodes { get; } = [];

        public List<(Dialect Dialect, Behaviour Behaviour)> Runs { get; } = [];

        public HashSet<string> Changers { get; } = [];

        public int MostSlots { get; private set; }

        private void Note(Sample sample, Step step, Il? input, Il output)
        {
            if (output is FullCore core && sample.Dialect == Dialect.Appel)
                core.Program.ForEachNode(Nodes.Add);
            if (output is SpilledMips mips && sample.Allocator == Allocator.Global)
                MostSlots = Math.Max(MostSlots, mips.Functions.Max(function => function.SlotCount));
            if (step.IsOptional && input != output && !Changers.Contains(step.Pass.Name) && $"{input}" != $"{output}")
                Changers.Add(step.Pass.Name);
        }
    }
}
