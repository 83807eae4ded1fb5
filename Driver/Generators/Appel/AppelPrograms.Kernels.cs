using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.AppelSorts;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

// Tight loops and tests on numbers near the edges, where reasoning about ranges has to respect wrap-around.
internal static partial class AppelPrograms
{
    private static Gen<Code> Hidden(Gen<Code> value) => Phrase(Sort.Int, $"hide({value})");

    private static Gen<Code> MaybeHidden(Gen<Code> value) => Either(value, Hidden(value));

    /// <summary>Loops with no calls, over arrays of their own that are long enough for unrolling to matter.</summary>
    private static Gen<Code> Kernel(Site outer)
    {
        var size = new Entity(outer.Fresh("n"), Sort.Int);
        var s = outer.Resized(size.Value) with { Nesting = 1, Depth = 1, Work = 1 };
        return
            from arrays in Gen.Choose(1, 2)
            from declared in Variable(s, size, MaybeHidden(Between(4, 21)))
                .Then(2, next => Variable(next, next.NewVariable(Sort.Int), Hidden(Constant(s))))
                .Then(arrays, next => Variable(next, next.NewVariable(Ints), Open(Ints, $"ints [{size.Value}] of 1")))
            let inner = declared.Site
            let fill = For(inner, new(Number(0), size.Value - 1, new(), Trips: 1), (body, i) =>
                Do($"{Place(body.Leaf, Ints)}[{i.Value}] := {i.Value * Between(-3, 7) + Atom(body)}"))
            let results = declared.Symbols.Skip(1).Select(each => Observe(inner, each))
            from block in Block([.. declared.Items, fill, Tight(inner), Tight(inner), .. results])
            select block;
    }

    private static Gen<Code> Tight(Site s) => Pick(
        (s.If(Wrapping, 4), () => Shifted(s)),
        (s.If(Features.Division, 3), () => Scaled(s)),
        (2, () => Strided(s)),
        (2, () => Converging(s)),
        (2, () => Lagging(s)),
        (5, () => OverMemory(s)),
        (2, () => Ordinary(s).SelectMany(bounds => For(s, bounds with { Trips = 1 }, (inner, _) => Sweeps(inner)))));

    private static Gen<Code> Sweeps(Site s) => Pick(
        (6, () => Block(Sweep(s))),
        (3, () => Block(Sweep(s), Sweep(s))),
        (1, () => Block(Sweep(s), If(Test(s), Break(s)))),
        (When(s.Nesting >= 0, 2), () => Either(Block(Sweep(s), Tight(s)), Block(Tight(s), Sweep(s)), Tight(s))),
        (1, () => Block(Do($"show({Fetch(s, Sort.Int)})"), Sweep(s))));

    /// <summary>A body that works on the index which a counter stands for.</summary>
    private static Gen<Code> Through(Site s, Gen<Code> index) =>
        With(s, new(s.Fresh("k"), Sort.Int) { Margins = new() }, index, inner => [Sweeps(inner)]);

    /// <summary>The counter starts anywhere, even just short of wrapping, and the index is its distance.</summary>
    private static Gen<Code> Shifted(Site s)
    {
        var (origin, i) = (new Entity(s.Fresh("origin"), Sort.Int), new Entity(s.Fresh("i", 1), Sort.Int));
        var inner = s.With(origin, i).Repeated(1);
        var (up, down) = (Through(inner, i.Value - origin.Value), Through(inner, origin.Value - i.Value));
        var start = Either(
            Number(Extremes.Integers), Number(int.MaxValue) - (s.Size - 1), Number(int.MinValue) + (s.Size - 1));
        var (last, stride) = (s.Size - Number(1, 1, 1, 2, s.IsReckless ? 0 : 1), Number(1, 1, 1, 2, 3, 4));
        return With(s, origin, MaybeHidden(start), outer =>
        [
            Pick(
                (3, () => Open(Sort.Statement, $"for {i} := {origin.Value} to {origin.Value + last} do {up}")
                    .Binding(i, inner.Loop!)),
                (2, () => Count(outer, Infix(i.Value, Any("<", "<="), origin.Value + last), up, i.Value + stride)),
                (2, () => Count(outer, Infix(i.Value, Any(">", ">="), origin.Value - last), down, i.Value - stride)),
                (1, () => Count(outer, Infix(i.Value, "<>", origin.Value + last), up, i.Value + 1)),
                (1, () => Count(outer, Infix(i.Value, "<>", origin.Value - last), down, i.Value - 1))),
        ]);

        Gen<Code> Count(Site outer, Gen<Code> test, Gen<Code> body, Gen<Code> next) =>
            With(outer, i, origin.Value, _ => [While(inner, test, body, Do($"{i} := {next}"))]);
    }

    /// <summary>The index is a multiple of the counter. A reckless one wraps, with only its ends in range.</summary>
    private static Gen<Code> Scaled(Site s)
    {
        var scale = new Entity(s.Fresh("scale"), Sort.Int);
        return Pick(
            (5, () => With(s, scale, MaybeHidden(Between(1, 4)), outer => [Over(outer, (s.Size - 1) / scale.Value)])),
            (When(s.IsReckless, 1), () => With(
                s, scale, MaybeHidden(Number(int.MinValue, 1 << 30, -1, 0)), outer => [Over(outer, Number(2, 4))])));

        Gen<Code> Over(Site outer, Gen<Code> last) =>
            For(outer, new(Number(0, 0, 1), last, null, Trips: 1), (inner, i) =>
                Through(inner, Either(i.Value * scale.Value, s.Size - 1 - scale.Value * i.Value)));
    }

    /// <summary>The step is a variable, as in a sieve. A reckless one may be large enough to wrap.</summary>
    private static Gen<Code> Strided(Site s)
    {
        var step = new Entity(s.Fresh("step"), Sort.Int);
        var i = new Entity(s.Fresh("i", 1), Sort.Int) { Margins = new() };
        var inner = s.With(step, i).Repeated(1);
        var test = Either(Infix(i.Value, "<", s.Size), Infix(i.Value, "<=", s.Size - 1));
        var stride = Number(1, 1, 2, 2, 3, 4, 5, 1 << 28, 1 << 30, s.IsReckless ? int.MaxValue : 9);
        var loop = While(inner, test, Sweeps(inner), Do($"{i} := {i.Value + step.Value}"));
        return With(s, step, MaybeHidden(stride), outer => [With(outer, i, Index(s.Leaf), _ => [loop])]);
    }

    /// <summary>One index trails the counter by a variable distance, as in a knapsack or a shell sort.</summary>
    private static Gen<Code> Lagging(Site s)
    {
        var gap = new Entity(s.Fresh("gap"), Sort.Int);
        var i = new Entity(s.Fresh("i", 1), Sort.Int) { Margins = new() };
        var inner = s.With(gap, i).Repeated(1);
        var body = Through(inner, i.Value - gap.Value);
        var down = While(inner, Infix(i.Value, ">=", gap.Value), body, Do($"{i} := {i.Value - Number(1, 1, 2)}"));
        var up = While(inner, Infix(i.Value, "<", s.Size), body, Do($"{i} := {i.Value + 1}"));
        return With(s, gap, Hidden(Between(s.IsReckless ? -1 : 0, 5)), outer =>
            [Either(With(outer, i, s.Size - 1, _ => [down]), With(outer, i, gap.Value, _ => [up]))]);
    }

    /// <summary>Two counters that meet, as in a reversal or a partition.</summary>
    private static Gen<Code> Converging(Site s)
    {
        var (i, j) = (Counter("i", 0), Counter("j", 1));
        var inner = s.With(i, j).Repeated(1);
        var (up, down) = (Do($"{i} := {i.Value + 1}"), Do($"{j} := {j.Value - 1}"));
        var loop = While(
            inner,
            Infix(i.Value, Any("<", "<="), j.Value),
            Sweeps(inner),
            Either(Block(up, down), If(Test(inner), up, down)));
        return With(s, i, Index(s.Leaf), outer => [With(outer, j, s.Size - 1, _ => [loop, Do($"show({j.Value})")])]);

        Entity Counter(string prefix, int offset) => new(s.Fresh(prefix, offset), Sort.Int) { Margins = new() };
    }

    /// <summary>Three hidden numbers near one edge, under tests that say much about the tests within them.</summary>
    private static Gen<Code> Deduction(Site s) =>
        from edge in Pick((2, () => Any(0, int.MaxValue, int.MinValue)), (1, () => Any(Extremes.Integers)))
        let near = Gen.Choose(-3, 3).SelectMany(distance => Number(edge + distance))
        from declared in Nothing(s).Then(3, next => Variable(next, next.NewVariable(Sort.Int), Hidden(near)))
        let name = Among(declared.Symbols).SelectMany(each => each.Value)
        from block in Block([.. declared.Items, .. Enumerable.Repeat(Deduce(name, near, depth: 3), 2)])
        select block;

    private static Gen<Code> Deduce(Gen<Code> name, Gen<Code> near, int depth)
    {
        var term = Pick((5, () => name), (3, () => name + Between(-3, 3)), (2, () => Either(name, near) - name));
        var test = Infix(term, Relations(), Either(term, term, near, near, Between(-2, 2)));
        var value = Twice(term, a => Twice(Number(Extremes.Divisors), d => Either(a / d, a - a / d * d, a * d)));
        var conclusion = Do($"show({Either(test, test, value, Infix(value, Relations(), Either(near, Number(0))))})");
        if (depth == 0)
            return conclusion;
        var deeper = Deduce(name, near, depth - 1);
        return Pick(
            (3, () => If(test, deeper, deeper)),
            (1, () => If(Infix(test, "&", test), deeper)),
            (1, () => conclusion));
    }
}
