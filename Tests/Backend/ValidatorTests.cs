using Tiger.Backend;
using static Tiger.Tests.Machine;

namespace Tiger.Tests;

/// <summary>The validator and the checkers must refuse programs that have been broken on purpose.</summary>
internal sealed class ValidatorTests
{
    private static readonly Machine Sample = new($$"""
        let {{Read}}
            function fib(n: int): int = if n < 2 then n else fib(n - 1) + fib(n - 2)
            var total := 0
        in for i := 1 to read() do total := total * 3 - fib(i) + read(); printi(total) end
        """) { Level = 0, Input = "512345" };

    [Test]
    public void EveryWrongRegisterThatChangesTheResultIsRefused()
    {
        var allocated = Sample.After<AllocatedMips>();
        var (expected, harmful) = (Sample.Run(allocated).Output, 0);
        foreach (var victim in Code(allocated).Where(instr => Bank.Integers.Set.Has(instr.D)))
        {
            foreach (var register in new[] { Reg.V0, Reg.A1, Reg.S0 })
            {
                var wrong = victim with { D = register };
                var broken = Broken(allocated, instr => ReferenceEquals(instr, victim) ? wrong : instr);
                if (broken.Check().Any())
                    harmful++;
                else
                    Assert.That(Sample.Run(broken).Output, Is.EqualTo(expected));
            }
        }
        Assert.That(harmful, Is.GreaterThan(100));
    }

    [Test]
    public void ALostSpillIsRefused() =>
        AssertRefused(instr => instr.Op == Op.Spill ? null : instr, "should be in slot");

    [Test]
    public void ALostReloadIsRefused() =>
        AssertRefused(instr => instr.Op == Op.Reload ? null : instr, "spoils a later read");

    [Test]
    public void TwoValuesInOneSlotAreRefused() =>
        AssertRefused(instr => instr.Op is Op.Spill or Op.Reload ? instr with { Imm = 0 } : instr, "%return");

    [Test]
    public void AChangedInstructionIsRefused() =>
        AssertRefused(instr => instr.Op == Op.Subu ? instr with { Op = Op.Addu } : instr, "not the instruction");

    [Test]
    public void ACalleeThatOverwritesItsCallersValueIsRefused()
    {
        // The callee stays right in itself: it only sets one more register, which its caller has a product in.
        var allocated = Sample.After<AllocatedMips>();
        var product = Code(allocated).Single(instr => instr.Op == Op.Mul).D;
        var clobbering = Instr.Li(product, 0, Span.None) with { IsInserted = true };
        var program = allocated.Program.Map(function => function.Name != "fib"
            ? function
            : function with { Blocks = function.Blocks.SetItem(0, function.Blocks[0].StartingWith(clobbering)) });
        Assert.That(
            Messages(AllocationValidator.Check(program)),
            Has.Exactly(1).Items.And.All.Match("jal +fib` spoils a later read: %t"));
    }

    [Test]
    public void TheCheckersRefuseWhatTheirLanguagesForbid()
    {
        var selected = Sample.After<VirtualMips>().Program;
        IEnumerable<string> FaultsAfter(Op op, Func<Instr, Instr?> harm) => Messages(
            new VirtualMips(selected.Map(each => each.Mapped(instr => instr.Op == op ? harm(instr) : instr))).Check());
        Assert.That(FaultsAfter(Op.Subu, _ => null), Has.Some.Contains("read before it is set"));
        Assert.That(FaultsAfter(Op.Slti, instr => instr with { Imm = 32768 }), Has.Some.Contains("does not fit"));
        Assert.That(FaultsAfter(Op.Jr, _ => null), Has.Some.Contains("terminator"));
        Assert.That(FaultsAfter(Op.Mul, instr => instr with { Op = Op.MulS }), Has.Some.Contains("wrong kind"));
        Assert.That(Messages(new FramedMips(selected).Check()), Has.Some.Contains("temporary"));
    }

    [Test]
    public void AFarBranchAndAMissingLabelAreRefused()
    {
        var program = Sample.After<RelaxedMips>().Program;
        IEnumerable<string> FaultsAfter(Action<Instr, List<Instr>> harm) =>
            Messages(new RelaxedMips(program.Map(function => function.Expanded(harm))).Check());
        Assert.That(
            FaultsAfter((instr, code) => code.AddRange(Enumerable.Repeat(instr, instr.Op == Op.Mul ? 9000 : 1))),
            Has.Some.Contains("does not reach"));
        Assert.That(
            FaultsAfter((instr, code) => code.AddRange(instr.Op == Op.Label ? [] : [instr])),
            Has.Some.Contains("no label"));
    }

    private static IEnumerable<string> Messages(IEnumerable<Violation> violations) =>
        violations.Select(violation => violation.Message);

    private static IEnumerable<Instr> Code(MipsGraphs program) =>
        program.Functions.SelectMany(function => function.Blocks).SelectMany(block => block.Code);

    private static AllocatedMips Broken(AllocatedMips allocated, Func<Instr, Instr?> harm) =>
        new(allocated.Program.Map(function => function.Mapped(harm)), allocated.Colourings);

    private static void AssertRefused(Func<Instr, Instr?> harm, string message) => Assert.That(
        Messages(AllocationValidator.Check(Broken(Sample.After<AllocatedMips>(), harm).Program)),
        Has.Some.Contains(message));
}
