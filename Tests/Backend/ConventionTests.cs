using Tiger.Backend;
using Tiger.Driver;

namespace Tiger.Tests;

internal sealed class ConventionTests
{
    [TestCase("iiiii", "$a0 $a1 $a2 $a3 stack")]
    [TestCase("rrrir", "$f12 $f14 $a2 $a3 stack")]
    [TestCase("rir", "$f12 $a1 $a2")]
    [TestCase("ir", "$a0 $a1")]
    public void O32PassesArgumentsByPosition(string kinds, string expected)
    {
        var arguments = kinds.Select(kind => Constant.ZeroOf(kind == 'r' ? Kind.Real : Kind.Int)).ToList();
        var places = Convention.O32.Arguments(arguments);
        var names = places.Select(place => place is { } register ? Reg.Name(register) : "stack");
        Assert.That(string.Join(' ', names), Is.EqualTo(expected));
    }

    [Test]
    public void TheValidatorMissesNoLostLineOfAPrologueOrAnEpilogue()
    {
        var program = Framed();
        var lines = Code(program).Where(instr => instr.S == Reg.Sp).ToList();
        Assert.That(ConventionValidator.Check(program), Is.Empty);
        Assert.That(lines.Select(instr => instr.D), Has.Member(Reg.S0).And.Member(Reg.Ra).And.Member(Reg.Fp));
        foreach (var lost in lines)
        {
            var broken = program.Map(function => function.Mapped(instr => ReferenceEquals(instr, lost) ? null : instr));
            Assert.That(ConventionValidator.Check(broken), Is.Not.Empty, new InstrText().Of(lost));
        }
    }

    [TestCase(Reg.S0, Reg.T0, "$t0 is read after a call")]
    [TestCase(Reg.Fp, Reg.S0 + 7, "$fp is not the frame's address at a call")]
    public void TheValidatorNamesAWrongRegister(int right, int wrong, string complaint)
    {
        var names = Enumerable.Range(0, Reg.FirstTemp).Select(each => each == right ? wrong : each).ToArray();
        var broken = Framed().Map(function => function.Mapped(instr => instr.Renamed(names)));
        Assert.That(ConventionValidator.Check(broken).Select(each => each.Message), Has.Some.Contains(complaint));
    }

    private static IEnumerable<Instr> Code(MachineProgram program) =>
        program.Functions.SelectMany(function => function.Blocks).SelectMany(block => block.Code);

    private static MachineProgram Framed()
    {
        const string source = "let function f(n: int): int = if n = 0 then 1 else f(n - 1) - n in printi(f(3)) end";
        var settings = new Settings(new("test.tig", source), new DiagnosticBag(), Level: 0) { Textbook = true };
        return ((FramedMips)new Compilation(settings).StopAfter("add-prologues").RunOrNull()!).Program;
    }
}
