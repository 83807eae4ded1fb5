using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.AppelSorts;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

// Code that is harmless as written, but that breaks an optimiser which takes for granted where an address lies, that
// a reference is an object, or that constants have been folded.
internal static partial class AppelPrograms
{
    /// <summary>The length of an array that is sure to cover a chosen address near the start of the heap.</summary>
    private const int WideArray = 8000;

    /// <summary>The wide array comes first, so that it lies at the start of the heap.</summary>
    private static Gen<Code> Corners(Site s) => ListOf(
        Sort.Syntax,
        WriteBlock,
        Displaced(s),
        LateStep(s),
        GuardedCharacter(s),
        NegativeDividend(s),
        s.Has(Features.OperandOrder) ? AssigningOperand(s) : Block(),
        s.IsReckless ? Do($"print(chr({Hidden(Number(-1, 255, 256))}))") : Block());

    /// <summary>A number that no other rule may assign.</summary>
    private static Entity Local(Site s, string prefix, int offset) => new(s.Fresh(prefix, offset), Sort.Int);

    /// <summary>
    /// The index has a huge constant, which a hidden number cancels. The constant is such that a pointer without it
    /// passes address 0, or 2^31, in the middle of the array.
    /// </summary>
    private static Gen<Code> Displaced(Site s)
    {
        var (far, i, sum) = (Local(s, "far", 0), Local(s, "i", 1), s.NewVariable(Sort.Int, 2));
        var array = new Entity(s.Fresh("wide", 3), Ints);
        var inner = s.With(far, i, sum, array).Repeated(1);
        const int toZero = (Heap.Start / 4) + (WideArray / 2);
        return
            from offset in Any(toZero, toZero, toZero, toZero - (1 << 29), toZero + (1 << 30))
            from stride in Any(700, 999, 1024)
            let strided = While(
                inner,
                Either(Infix(i.Value, "<", Number(WideArray)), Infix(i.Value, "<=", Number(WideArray - 1))),
                Visit(i.Value + far.Value + offset),
                Do($"{i} := {i.Value + stride}"))
            let scaled = For(inner, new(Number(0), Hidden(Number(7)), null, Trips: 1), (_, k) =>
                Visit(k.Value * Number(stride) + far.Value + offset))
            from declared in Variable(s, far, Hidden(Number(-offset)))
                .Then(1, next => Variable(next, i, Number(0, 1)))
                .Then(1, next => Variable(next, sum, Number(0)))
                .Then(1, next => Variable(next, array, Open(Ints, $"ints [{WideArray}] of 0")))
            from block in Block([.. declared.Items, strided, scaled, Do($"show({sum.Value})")])
            select block;

        Gen<Code> Visit(Gen<Code> index) => Do($"{sum} := {sum.Value + Phrase(Sort.Int, $"{array}[{index}]") + 1}");
    }

    /// <summary>
    /// A 0 that only range analysis can see. Each level needs the one inside it to be folded first, so the deeper it
    /// is, the later the pass that is left to meet it as a constant.
    /// </summary>
    private static Gen<Code> LateZero(Entity character, int depth) => Infix(
        depth == 1 ? character.Value : character.Value * LateZero(character, depth - 1) + character.Value,
        ">",
        Number(300));

    /// <summary>A loop whose step, or a test in it, is found late to be a constant. A second counter ends it.</summary>
    private static Gen<Code> LateStep(Site s)
    {
        var (x, late, i, j) = (Local(s, "x", 0), Local(s, "late", 1), Local(s, "i", 2), Local(s, "j", 3));
        var (sum, array) = (s.NewVariable(Sort.Int, 4), new Entity(s.Fresh("a", 5), Ints));
        var inner = s.With(x, late, i, j, sum, array).Repeated(1);
        var add = Do($"{sum} := {sum.Value + Phrase(Sort.Int, $"{array}[{j.Value}]")}");
        var loop = While(
            inner,
            Infix(i.Value, Any("<", "<", "<=", "<>"), x.Value),
            Either(add, add, add, If(Infix(late.Value, "=", Number(0)), add)),
            Do($"{j} := {j.Value + 1}"),
            If(Infix(j.Value, "=", Number(5)), Break(inner)),
            Do($"{i} := {Either(late.Value + i.Value, late.Value + i.Value, i.Value + late.Value)}"));
        return
            from depth in Any(1, 2, 3, 3, 3, 3, 4)
            from value in Any(0, 0, 0, 0, 0, 1, -1, int.MinValue + 1)
            from declared in Variable(s, x, Phrase(Sort.Int, $"ord(getchar())"))
                .Then(1, next => Variable(next, late, LateZero(x, depth) + value))
                .Then(1, next => Variable(next, i, Number(0)))
                .Then(1, next => Variable(next, j, Number(0)))
                .Then(1, next => Variable(next, sum, Number(0)))
                .Then(1, next => Variable(next, array, Open(Ints, $"ints [9] of 1")))
            from block in Block([.. declared.Items, loop, Do($"show({sum.Value})")])
            select block;
    }

    /// <summary>
    /// A <c>chr</c> that a test keeps from failing. Its result goes through memory, so that only the passes after
    /// unrolling see whose length is taken.
    /// </summary>
    private static Gen<Code> GuardedCharacter(Site s)
    {
        var (code, sum) = (Local(s, "code", 0), s.NewVariable(Sort.Int, 1));
        var array = new Entity(s.Fresh("w", 2), Words);
        var character = Phrase(Str, $"chr({code.Value})");
        return
            from declared in Variable(s, code, Hidden(Number(65, 256, 1000000, 65000000, 1 << 28)))
                .Then(1, next => Variable(next, sum, Number(0)))
                .Then(1, next => Variable(next, array, Open(Words, $"words [9] of \"\"")))
            let loop = For(declared.Site, Upto(Hidden(Between(1, 8))), (middle, k) => If(
                Infix(code.Value, "<", k.Value * k.Value + 64),
                Either(
                    For(middle, Upto(k.Value), (_, i) => Block(Put(i.Value), Measure(i.Value - 1))),
                    Block(For(middle, Upto(Number(2)), (_, i) => Put(i.Value)), Measure(Number(1))))))
            from block in Block([.. declared.Items, loop, Do($"show({sum.Value})")])
            select block;

        static Bounds Upto(Gen<Code> last) => new(Number(1), last, null, Trips: 1);

        Gen<Code> Put(Gen<Code> index) => Do($"{array}[{index}] := {character}");

        Gen<Code> Measure(Gen<Code> index) =>
            Do($"{sum} := {sum.Value + Phrase(Sort.Int, $"size({array}[{index}])")}");
    }

    /// <summary>An operand that changes the one to its left, which must have been read already.</summary>
    private static Gen<Code> AssigningOperand(Site s)
    {
        var x = Local(s, "x", 0);
        var changing = Phrase(Sort.Int, $"({x} := {x.Value + Between(1, 9)}; {Between(1, 9)})");
        return With(s, x, Hidden(Between(1, 9)), _ => [Do($"show({Infix(x.Value, Any("+", "+", "-"), changing)})")]);
    }

    /// <summary>Where a shift or a mask, which round down, differs from a division, which rounds toward 0.</summary>
    private static Gen<Code> NegativeDividend(Site s)
    {
        var x = Local(s, "x", 0);
        var result = Twice(Number(2, 2, 4, 8, 256, -2), d => Either(x.Value / d, x.Value - x.Value / d * d));
        var odd = Number(-1, -3, -7, -255, -257, int.MinValue + 1);
        return With(s, x, Hidden(odd), _ =>
            [Do($"show({result})"), If(Infix(x.Value, Relations(), Between(-8, 1)), Do($"show({result})"))]);
    }
}
