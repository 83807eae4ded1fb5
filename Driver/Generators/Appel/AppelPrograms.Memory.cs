using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.AppelSorts;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

// Tight loops whose optimisation rests on what memory holds, each with the changes that must prevent it.
internal static partial class AppelPrograms
{
    private static Gen<Code> OverMemory(Site s) => Either(Column(s), Cursor(s), Aliasing(s));

    /// <summary>Goes down the columns of a matrix, whose rows may be short, or be changed on the way.</summary>
    private static Gen<Code> Column(Site s)
    {
        var m = new Entity(s.Fresh("matrix"), Sort.Syntax);
        var sum = new Entity(s.Fresh("sum", 1), Sort.Int);
        var row = Open(Sort.Syntax, $"ints [{s.Size - Number(0, 0, s.IsReckless ? 1 : 0, -1)}] of {Between(2, 9)}");
        var matrix = Open(Sort.Syntax, $"rows [{s.Size}] of {row}");
        var change = Pick(
            (4, () => Block()),
            (2, () => Do($"{m}[{Index(s.Leaf)}] := {row}")),
            (1, () => Do($"{m} := {matrix}")));
        var columns = For(s.Reserve(2), new(Number(0), s.Size - 1, null, Trips: 1), (middle, j) =>
        {
            var rows = new Bounds(Number(0, 1), Either(s.Size - 1, s.Size - 2, j.Value), null, Trips: 1);
            return Block(For(middle, rows, (_, k) => Visit(Phrase(Sort.Syntax, $"{m}[{k}][{j}]"))), change);
        });
        return Do($"let var {m} := {matrix} var {sum} := 0 in {change}; {columns}; show({sum}) end").Binding(m, sum);

        Gen<Code> Visit(Gen<Code> element) =>
            Either(Do($"{sum} := {sum} * 3 + {element}"), Do($"({element} := {sum}; {sum} := {sum} + 1)"));
    }

    /// <summary>An index that steps up, steps down or jumps. In a reckless program nothing keeps it in range.</summary>
    private static Gen<Code> Cursor(Site s) => Twice(Place(s.Leaf, Ints), array =>
    {
        var at = new Entity(s.Fresh("at"), Sort.Int);
        var sum = new Entity(s.Fresh("sum", 1), Sort.Int);
        var steps = For(s.Reserve(2), new(Number(1), Hidden(Between(0, 24)), null, Trips: 1), (_, i) =>
        {
            var move = Pick(
                (3, () => Kept(Infix(at.Value, "<", s.Size), Do($"({array}[{at}] := {i}; {at} := {at} + 1)"))),
                (3, () => Kept(Infix(at.Value, "<", s.Size), Do($"({at} := {at} + 1; {array}[{at} - 1] := {i})"))),
                (3, () => Kept(
                    Infix(at.Value, ">", Number(0)), Do($"({at} := {at} - 1; {sum} := {sum} * 3 + {array}[{at}])"))),
                (1, () => Do($"{at} := {Index(s.Leaf)}")),
                (When(s.IsReckless, 1), () => Do($"{at} := {at.Value + Number(2, -2, 1 << 30)}")));
            var choice = Infix(i.Value * Number(5, 7) / Number(3), Relations(), i.Value * Number(2) - Between(0, 3));
            return Block(If(choice, Block(move), Block(move)), Either(Block(), move));
        });
        return Do($"let var {at} := {Number(0, 0, 2)} var {sum} := 0 in {steps}; show({sum}); show({at}) end")
            .Binding(at, sum);

        Gen<Code> Kept(Gen<Code> isInRange, Gen<Code> move) =>
            s.IsReckless ? Either(move, If(isInRange, move)) : If(isInRange, move);
    });

    /// <summary>Reads one array and writes a second, which may be the first, or come to be.</summary>
    private static Gen<Code> Aliasing(Site s)
    {
        var (a, b) = (new Entity(s.Fresh("a"), Sort.Syntax), new Entity(s.Fresh("b", 1), Sort.Syntax));
        var array = Open(Sort.Syntax, $"ints [{s.Size}] of {Between(2, 9)}");
        var second = Either(array, Open(Sort.Syntax, $"if {Hidden(Number(0, 1))} then {a} else {array}"));
        var loop = For(s.Reserve(2), new(Number(0), s.Size - 1, null, Trips: 1), (_, i) => Block(
            Do($"{b}[{i}] := {a}[{Number(0, 1)}] * 3 + {i}"),
            Pick((3, () => Block()), (1, () => Do($"{b} := {a}")))));
        var results = Do($"(show({a}[{s.Size - 1}]); show({b}[{s.Size - 1}]))");
        return Do($"let var {a} := {array} var {b} := {second} in {loop}; {results} end").Binding(a, b);
    }
}
