using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.AppelSorts;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

// Loops, in the shapes that a loop optimiser looks for and in those that only look like them.
internal static partial class AppelPrograms
{
    /// <summary>Inclusive bounds, what they say about an index, and about how many trips they make.</summary>
    private sealed record Bounds(Gen<Code> Low, Gen<Code> High, Margins? Margins, int Trips = 6);

    private static bool MayLoop(Site s) => s.Has(Features.ForLoops) || s.Has(Features.WhileLoops);

    private static Gen<Code> Loop(Site s) => Pick(
        (s.If(Features.ForLoops, 18), () => Ordinary(s).SelectMany(bounds => For(s, bounds))),
        (s.If(Features.ForLoops | Features.LargeNumbers, s.Has(Wrapping) ? 4 : 1), () => Extreme(s).SelectMany(bounds =>
            For(s, bounds, (inner, i) => Block(Body(inner), Do($"show({i.Value})"))))),
        (s.If(Features.WhileLoops, 14), () => Ordinary(s).SelectMany(bounds => CountedWhile(s, bounds))),
        (When(s.Work >= 36, s.If(Features.ForLoops | Features.Arrays, 5)), () => Nest(s)),
        (s.If(Looping | Features.Logic, 3), () => Overshoot(s)),
        (s.If(Looping | Features.Logic | Features.Arrays, 3), () => Search(s)),
        (s.If(Features.WhileLoops, 2), () => Irregular(s)),
        (s.If(Features.ForLoops | Features.StringComparison, 2), () => Scan(s)),
        (s.If(Looping | Chain.Needs, 3), () => Walk(s)));

    private static Gen<Bounds> Ordinary(Site s) => Pick(
        (10, () =>
            from low in Any(0, 0, 0, 1, 2)
            from slack in Any(0, 0, 0, 1, 2)
            from slip in s.IsReckless ? Any((0, 0), (0, 0), (0, 0), (0, 0), (1, 0), (0, 1)) : Any((0, 0))
            select new Bounds(Number(low - slip.Item1), s.Size + (slip.Item2 - 1 - slack), new(low, slack))),
        (2, () => Any(new Bounds(Index(s.Leaf), Index(s.Leaf), new()))),
        (2, () => Any(new Bounds(Index(s.Leaf), s.Size - 1, new()), new Bounds(Number(0), Index(s.Leaf), new()))),
        (2, () => Any(new Bounds(Number(0, 0, 1), Between(0, 3), new(), Trips: 3))),
        (2, () =>
            from low in Gen.Choose(-3, 3)
            from trips in Any(0, 1, 2, 3, 5, 7, 8, 9, 12, 16, 17, 33).Where(trips => trips <= Math.Max(s.Work, 5))
            select new Bounds(Number(low), Number(low + trips - 1), null, Math.Max(trips, 1))),
        (When(s.Work >= 18, 1), () => Any(new Bounds(Between(-2, 2), Index(s.Leaf) * Number(2, 3), null, Trips: 18))));

    private static Gen<Bounds> Extreme(Site s) => Pick(
        (3, () => Any(new Bounds(Number(int.MaxValue) - Index(s.Leaf), Number(int.MaxValue, int.MaxValue - 1), null))),
        (2, () => Any(new Bounds(Number(int.MinValue, int.MinValue + 1), Number(int.MinValue) + Index(s.Leaf), null))),
        (1, () => Any(new Bounds(Number(int.MaxValue, 1), Number(int.MinValue) + Index(s.Leaf), new()))),
        (2, () => Twice(Atom(s), start => Any(new Bounds(start, start + Between(0, 5), null)))));

    private static Gen<Code> For(Site s, Bounds bounds, Func<Site, Entity, Gen<Code>>? body = null)
    {
        var i = new Entity(s.Fresh("i"), Sort.Int) { Margins = bounds.Margins };
        var inner = s.Repeated(bounds.Trips).With(i);
        var repeated = body?.Invoke(inner, i) ?? Body(inner);
        return Open(Sort.Statement, $"for {i} := {bounds.Low} to {bounds.High} do {repeated}")
            .Binding(i, inner.Loop!);
    }

    /// <summary>A loop in any of the ways that people write one, sometimes ending with an inner loop.</summary>
    private static Gen<Code> While(Site inner, Gen<Code> test, params Gen<Code>[] statements) =>
        from hasTail in Chance(inner.Scale > 2 ? inner.If(Features.Break, 15) : 0)
        let body = Block(hasTail ? [.. statements, Spin(inner)] : statements)
        from loop in Twice(test, same =>
        {
            var stop = Either(If(Phrase(Sort.Int, $"not({same})"), Break(inner)), If(same, Block(), Break(inner)));
            return Pick(
                (7, () => Open(Sort.Statement, $"while {same} do {body}").Binding(inner.Loop!)),
                (inner.If(Features.Break, 2), () => Forever(inner, stop, body)),
                (inner.If(Features.Break, 1), () => If(same, Forever(inner, body, stop))));
        })
        select loop;

    private static Gen<Code> Forever(Site inner, params Gen<Code>[] body) =>
        Open(Sort.Statement, $"while 1 do {Block(body)}").Binding(inner.Loop!);

    /// <summary>A few iterations that touch no array. Its exit may be the back edge of the loop outside it.</summary>
    private static Gen<Code> Spin(Site s)
    {
        var j = new Entity(s.Fresh("j"), Sort.Int);
        var inner = s.With(j).Repeated(1);
        return With(s, j, Number(0), _ =>
        [
            Forever(
                inner,
                Recent(s.Variables(Sort.Int, assignable: true))
                    .SelectMany(x => Do($"{x} := {x.Value * Number(3) + 1}")),
                Do($"{j} := {j.Value + 1}"),
                If(Infix(j.Value * j.Value, ">", s.Size), Break(inner))),
        ]);
    }

    private static Gen<Code> Body(Site s) => Pick(
        (3, () => Block(Sweep(s))),
        (3, () => Block(Sweep(s), Statement(s))),
        (1, () => Block(Statement(s), Sweep(s))),
        (3, () => Statements(s)));

    /// <summary>A statement of the plain kind that hot loops are made of.</summary>
    private static Gen<Code> Sweep(Site s)
    {
        if (!s.Has(Features.Arrays))
            return Update(s);
        var element = Inside(s.Leaf, Ints, Sort.Int);
        var value = Phrase(Sort.Int, $"{element}");
        var addend = Either(value, value, value * Fetch(s.Leaf, Sort.Int));
        return Pick(
            (3, () => Do($"{element} := {Infix(value, Any("+", "-", "*"), Atom(s))}")),
            (2, () => Do($"{element} := {Int(s.Operand)}")),
            (1, () => Do($"{element} := {value}")),
            (3, () => Recent(s.Variables(Sort.Int, assignable: true)).SelectMany(sum =>
                Do($"{sum} := {Either(sum.Value, sum.Value * Number(3)) + addend}"))),
            (s.If(Features.Division, 1), () => If(Test(s.Operand), Do($"{element} := {Division(s.Operand)}"))),
            (When(CanReach(s, Rows), 2), () => Do($"{Inside(s.Leaf, Rows, Ints)} := {New(s.Operand, Ints)}")));
    }

    private static Gen<Code> CountedWhile(Site s, Bounds bounds)
    {
        var i = new Entity(s.Fresh("i"), Sort.Int) { Margins = bounds.Margins };
        var inner = s.Repeated(bounds.Trips).With(i);
        var stride = Pick((8, () => Number(1)), (3, () => Between(2, 4)), (1, () => s.Size - Between(2, 3)));
        return
            from rises in Chance(65)
            let limit = rises ? bounds.High : bounds.Low
            let beyond = limit + (rises ? 1 : -1)
            let step = Do($"{i} := {Infix(i.Value, rises ? "+" : "-", stride)}")
            let test = Pick(
                (3, () => Infix(i.Value, rises ? "<=" : ">=", limit)),
                (3, () => Infix(i.Value, rises ? "<" : ">", Either(beyond, beyond, limit))),
                (1, () => Infix(beyond, rises ? ">" : "<", i.Value)))
            from loop in With(s, i, rises ? bounds.Low : bounds.High, _ =>
            [
                Pick(
                    (8, () => While(inner, test, Body(inner), step)),
                    (1, () => While(inner, test, Body(inner), If(Test(inner.Operand), step), step)),
                    (1, () => While(inner, test, step, If(test, Body(inner))))),
                Either(Block(), Do($"show({i.Value})")),
            ])
            select loop;
    }

    /// <summary>Two loops over a square, a triangle or a band.</summary>
    private static Gen<Code> Nest(Site s)
    {
        var grid = new Entity(s.Fresh("grid"), Ints) { IsSquare = true };
        return With(s, grid, Open(Ints, $"ints [{s.Size * s.Size}] of {Atom(s)}"), outer =>
        [
            For(outer, new(Number(0), s.Size - 1, new()), (middle, i) => Ordinary(middle).SelectMany(bounds =>
                For(middle, bounds, (inner, j) => Block(Visit(inner, i, j), Body(inner))))),
            Observe(outer, grid),
        ]);

        Gen<Code> Visit(Site inner, Entity i, Entity j) => j.Margins is null
            ? Sweep(inner)
            : Do($"{grid}[{Either(i.Value * s.Size + j.Value, j.Value * s.Size + i.Value)}] := {Int(inner)}");
    }

    /// <summary>Its bounds would take it past the end of the arrays, but a test in the body saves it.</summary>
    private static Gen<Code> Overshoot(Site s) => Pick(
        (1, () => For(s, new(Number(0), Either(s.Size + 1, Number(int.MaxValue)), new()), (inner, i) =>
            Block(If(Infix(i.Value, Any("=", ">="), s.Size), Break(inner)), Body(inner)))),
        (1, () => For(s, new(Number(0, -1, -2), s.Size + Between(0, 2), new()), (inner, i) =>
            If(Infix(Infix(i.Value, ">=", Number(0)), "&", Infix(i.Value, "<", s.Size)), Body(inner)))));

    /// <summary>It ends at a bound or at an element, whichever comes first.</summary>
    private static Gen<Code> Search(Site s)
    {
        var i = new Entity(s.Fresh("i"), Sort.Int) { Margins = new() };
        var inner = s.Repeated(6).With(i);
        var wanted = Infix(Phrase(Sort.Int, $"{Place(s.Leaf, Ints)}[{i.Value}]"), Relations(), Atom(s));
        var (up, down) = (Do($"{i} := {i.Value + 1}"), Do($"{i} := {i.Value - 1}"));
        return With(s, i, Index(s), _ =>
        [
            Pick(
                (2, () => While(inner, Infix(Infix(i.Value, Any("<", "<>"), s.Size), "&", wanted), Body(inner), up)),
                (2, () => While(inner, Infix(Infix(i.Value, ">=", Number(0)), "&", wanted), Body(inner), down)),
                (2, () => While(inner, Infix(i.Value, "<>", s.Size), Body(inner), up)),
                (1, () => Forever(inner, Body(inner), up, If(Infix(i.Value, ">=", s.Size), Break(inner)))),
                (When(s.IsReckless, 2), () => While(inner, wanted, Either(up, down)))),
            Do($"show({i.Value})"),
        ]);
    }

    /// <summary>Its counter wraps around, doubles, is divided down, or is stepped by a function.</summary>
    private static Gen<Code> Irregular(Site s)
    {
        var i = new Entity(s.Fresh("i"), Sort.Int);
        var inner = s.Repeated(6).With(i);
        var step = new Entity(s.Fresh("step", 1), Sort.Statement) { Parameters = [] };
        return Pick(
            (s.If(Wrapping, 1), () =>
                From(Number(int.MaxValue) - Index(s.Leaf), ">", Number(0), i.Value + Between(1, 3))),
            (s.If(Wrapping, 1), () =>
                From(Number(int.MinValue) + Index(s.Leaf), "<", Number(0), i.Value - Between(1, 3))),
            (s.If(Wrapping, 1), () => From(Number(0), ">=", Number(0), i.Value + Number(1 << 29, 1_000_000_000))),
            (1, () => From(Number(1), "<", s.Size * s.Size, i.Value * Number(2))),
            (s.If(Features.Division, 1), () => From(Int(s), "<>", Number(0), i.Value / Number(10, 16, 100))),
            (When(MayDeclareFunction(s), 2), () => Variable(s, i, Number(0))
                .Then(1, outer => Define(outer, step, Do($"{i} := {i.Value + 1}")))
                .SelectMany(declared => Block(
                    [.. declared.Items, While(inner, Infix(i.Value, "<", s.Size), Body(inner), Call(inner, step))]))));

        Gen<Code> From(Gen<Code> start, string relation, Gen<Code> limit, Gen<Code> next) => With(s, i, start, _ =>
            [While(inner, Infix(i.Value, relation, limit), Body(inner), Do($"{i} := {next}")), Do($"show({i.Value})")]);
    }

    /// <summary>Goes through a string, one character at a time.</summary>
    private static Gen<Code> Scan(Site s)
    {
        var text = new Entity(s.Fresh("text"), Str);
        var last = Phrase(Sort.Int, $"size({text.Value})") - Number(s.Has(Features.Rulings) ? 0 : 1, 1, 1);
        var padding = s.Has(Features.Bytes) ? "a0 z\\255b19a" : "a0 zAb19a";
        var value = Phrase(Str, $"substring(concat({Value(s, Str)}, \"{padding}\"), 0, {s.Size})");
        return With(s, text, value, outer =>
        [
            For(outer, new(Number(0), last, null), (inner, i) =>
            {
                var c = inner.NewVariable(Str);
                return With(inner, c, Phrase(Str, $"substring({text.Value}, {i.Value}, 1)"), body =>
                    [If(Infix(c.Value, Relations(), ShortString(body), Sort.Int), Statement(body), Do($"print({c})"))]);
            }),
        ]);
    }

    /// <summary>Builds a list, and follows it to its end.</summary>
    private static Gen<Code> Walk(Site s)
    {
        var p = new Entity(s.Fresh("node"), Chain);
        var inner = s.Repeated(6).With(p);
        return With(s, p, Value(s.Operand, Chain), outer =>
        [
            For(outer, new(Number(1), Index(s.Leaf), new()), (body, _) =>
                Do($"{p} := list {{head = {Int(body)}, tail = {p.Value}}}")),
            While(
                inner,
                Open(Sort.Int, $"{p} <> nil"),
                Pick((1, () => Do($"{p}.head := {Int(inner)}")), (1, () => Statement(inner))),
                Do($"show({p}.head)"),
                Do($"{p} := {p}.tail")),
        ]);
    }
}
