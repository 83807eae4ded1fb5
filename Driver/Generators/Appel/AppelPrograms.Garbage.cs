using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.AppelSorts;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

// Code that makes garbage while it holds other objects in the ways that a collector may overlook.
internal static partial class AppelPrograms
{
    private const Features Littering = Features.Records | Features.Recursion | Features.Arrays | Features.ForLoops;

    private static Gen<Code> Garbage(Site s) => Pick(
        (2, () => Ring(s)),
        (3, () => HeldThroughLoop(s)),
        (When(MayDeclareFunction(s), 2), () => HeldAcrossCalls(s)));

    private static Bounds Few(int most) => new(Number(1), Hidden(Between(2, most)), null, Trips: 1);

    /// <summary>
    /// A cycle that gains and loses cells, and that one variable holds by a different cell each time.
    /// </summary>
    private static Gen<Code> Ring(Site s)
    {
        var ring = new Entity(s.Fresh("ring"), Sort.Syntax);
        var (inner, advance) = (s.Reserve(1), Do($"{ring} := {ring}.tail"));
        var changes = For(inner, Few(9), (_, i) => Block(
            Do($"{ring}.tail := list {{head = {i}, tail = {ring}.tail}}"),
            Either(advance, Block(), If(Infix(i.Value, Relations(), Between(2, 5)), Unlink()))));
        var walk = For(inner, Few(9), (_, _) => Block(Do($"show({ring}.head)"), advance));
        return Do($"let var {ring} := list {{head = 0, tail = nil}} in {ring}.tail := {ring}; {changes}; {walk} end")
            .Binding(ring);

        Gen<Code> Unlink() => Do($"{ring}.tail := {ring}.tail.tail");
    }

    /// <summary>An array that nothing needs after a loop, so that only a pointer into it is left to hold it.</summary>
    private static Gen<Code> HeldThroughLoop(Site s)
    {
        var (held, junk) = (new Entity(s.Fresh("held"), Sort.Syntax), new Entity(s.Fresh("junk", 1), Sort.Syntax));
        var (size, sum) = (Local(s, "n", 2), Local(s, "sum", 3));
        var loop = For(s.Reserve(4), new(Number(0, 1), size.Value - 1, null, Trips: 1), (_, i) => Block(
            Do($"{junk} := ints [{size}] of {i}"),
            Do($"{sum} := {sum} * 3 + {held}[{Either(i.Value, size.Value - 1 - i.Value)}]")));
        var arrays = Phrase(Sort.Syntax, $"var {held} := ints [{size}] of {Between(2, 9)} var {junk} := ints [1] of 0");
        var results = Do($"show({sum} + {junk}[0])");
        return Do($"let var {size} := {Hidden(Between(2, 9))} var {sum} := 0 {arrays} in {loop}; {results} end")
            .Binding(held, junk, size, sum);
    }

    /// <summary>Every open call holds a list of its own, whose second cell only the first points to.</summary>
    private static Gen<Code> HeldAcrossCalls(Site s)
    {
        var f = new Entity(s.Fresh("f"), Sort.Syntax);
        var (depth, own) = (Local(s, "depth", 1), new Entity(s.Fresh("own", 2), Sort.Syntax));
        var cells = Phrase(Sort.Syntax, $"list {{head = {depth}, tail = list {{head = {Between(1, 9)}, tail = nil}}}}");
        var recur = If(Infix(depth.Value, ">", Number(0)), Do($"{f}({depth} - 1)"));
        var body = Do($"let var {own} := {cells} in {recur}; dump({own}) end").Binding(own);
        var function = Phrase(Sort.Syntax, $"function {f}({depth}: int) = {body}").Binding(depth);
        return Do($"let {function} in {f}({Hidden(Between(1, 4))}) end").Binding(f);
    }
}
