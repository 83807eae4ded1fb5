using FsCheck;
using FsCheck.Fluent;

namespace Tiger.Generators;

/// <summary>Some declarations, and the scope that follows them.</summary>
internal sealed record Declared(ImmutableList<Code> Terms, Site Site)
{
    public IEnumerable<Gen<Code>> Items => Terms.Select(Gen.Constant);

    public IEnumerable<Entity> Symbols => Terms.Select(term => term.Declares).OfType<Entity>();
}

/// <summary>The combinators in which the generators of all dialects are written.</summary>
internal static class Rules
{
    /// <summary>The step of FsCheck's random numbers: the odd number nearest to 2^64 over the golden ratio.</summary>
    public const ulong Gamma = 0x9E3779B97F4A7C15;

    /// <summary>Chooses by weight; 0 rules a choice out. Only the chosen rule is built, so rules may recur.</summary>
    public static Gen<T> Pick<T>(params (int Weight, Func<Gen<T>> Rule)[] choices) =>
        Gen.Choose(0, choices.Sum(choice => choice.Weight) - 1)
            .SelectMany(roll => choices.First(choice => (roll -= choice.Weight) < 0).Rule());

    /// <summary>The weight of a choice that is open only under a condition.</summary>
    public static int When(bool condition, int weight) => condition ? weight : 0;

    public static Gen<T> Any<T>(params T[] values) => Gen.Elements(values);

    public static Gen<T> Among<T>(IEnumerable<T> values) => Any([.. values]);

    /// <summary>The value that a seed stands for, on every machine.</summary>
    /// <remarks>It does without FsCheck's runner, which cannot start in a native build.</remarks>
    public static T Draw<T>(this Gen<T> generator, ulong seed) => generator.Sample(1, new Rnd(seed, Gamma), size: 1)[0];

    public static Gen<Code> Either(params Gen<Code>[] terms) => Gen.OneOf(terms);

    public static Gen<bool> Chance(int percent) => Gen.Choose(0, 99).Select(roll => roll < percent);

    /// <summary>One of the symbols, the later ones more often: code mostly uses what it has just declared.</summary>
    public static Gen<Entity> Recent(IReadOnlyList<Entity> symbols) =>
        Gen.Choose(0, symbols.Count - 1).Two().Select(rolls => symbols[Math.Max(rolls.Item1, rolls.Item2)]);

    public static Gen<ImmutableArray<T>> All<T>(IEnumerable<Gen<T>> generators) =>
        Gen.CollectToArray(generators, each => each).Select(values => values.ToImmutableArray());

    /// <summary>Generates one term, for a rule that writes it several times.</summary>
    public static Gen<T> Twice<T>(Gen<Code> term, Func<Gen<Code>, Gen<T>> rule) =>
        term.SelectMany(chosen => rule(Gen.Constant(chosen)));

    /// <summary>Applies a rule several times, each time in the scope that the last one left.</summary>
    public static Gen<Declared> Then(this Gen<Declared> earlier, int count, Func<Site, Gen<Declared>> rule) =>
        count == 0 ? earlier : earlier
            .SelectMany(old => rule(old.Site), (old, next) => next with { Terms = old.Terms.AddRange(next.Terms) })
            .Then(count - 1, rule);

    public static Gen<Declared> Nothing(Site scope) => Gen.Constant(new Declared([], scope));

    public static Gen<Declared> Declare(Site scope, Entity symbol, Template text) =>
        Phrase(Sort.Declaration, text)
            .Select(term => new Declared([term with { Declares = symbol }], scope.With(symbol)));

    public static Gen<Code> Phrase(Sort sort, Template text) => text.As(sort, Tightness.Atom);

    public static Gen<Code> Open(Sort sort, Template text) => text.As(sort, Tightness.Open);

    public static Gen<Code> Do(Template text) => Phrase(Sort.Statement, text);

    public static Gen<Code> Word(Sort sort, params string[] texts) => Any(texts).Select(text => Code.Word(sort, text));

    public static Gen<Code> Number(params int[] values) => Any(values).Select(value => Code.Word(Sort.Int, $"{value}"));

    public static Gen<Code> Between(int least, int most) => Gen.Choose(least, most).SelectMany(value => Number(value));

    public static Gen<Code> ListOf(Sort sort, Layout layout, params IEnumerable<Gen<Code>> items) =>
        All(items).Select(parts => new Code(sort, layout, parts) { IsList = true });

    public static Gen<Code> Commas(IEnumerable<Gen<Code>> items) =>
        All(items).Select(parts => new Code(Sort.Syntax, each => string.Join(", ", each), parts));

    public static Gen<Code> Binding(this Gen<Code> term, params IEnumerable<Entity> symbols) =>
        term.Select(each => each with { Binds = [.. symbols] });

    public static Gen<Code> Using(this Gen<Code> term, Entity symbol) =>
        term.Select(each => each with { Uses = symbol });

    public static Gen<string> Relations() => Any("=", "<>", "<", "<=", ">", ">=");

    /// <summary>A binary operation. It has the sort of its left operand unless one is given.</summary>
    public static Gen<Code> Infix(Gen<Code> left, string symbol, Gen<Code> right, Sort? sort = null)
    {
        var level = symbol switch
        {
            "*" or "/" or "**" => Tightness.Product,
            "+" or "-" => Tightness.Sum,
            "&" or "|" => Tightness.Logic,
            _ => Tightness.Comparison,
        };
        var leftLevel = level >= Tightness.Sum && symbol != "**" ? level : level + 1;
        return left.Zip(right, (first, second) =>
            new Code(sort ?? first.Sort, Write, [first, second]) { Tightness = level });

        string Write(ImmutableArray<Code> parts) =>
            $"{parts[0].ToString(leftLevel)} {symbol} {parts[1].ToString(level + 1)}";
    }

    public static Gen<Code> Infix(Gen<Code> left, Gen<string> symbol, Gen<Code> right, Sort? sort = null) =>
        symbol.SelectMany(chosen => Infix(left, chosen, right, sort));

    public static string Indented(IEnumerable<Code> items, string separator = "") =>
        string.Join(separator, items.Select(item => $"\n{item}")).Replace("\n", "\n  ");

    extension(Gen<Code>)
    {
        public static Gen<Code> operator +(Gen<Code> left, Gen<Code> right) => Infix(left, "+", right);

        public static Gen<Code> operator -(Gen<Code> left, Gen<Code> right) => Infix(left, "-", right);

        public static Gen<Code> operator *(Gen<Code> left, Gen<Code> right) => Infix(left, "*", right);

        public static Gen<Code> operator /(Gen<Code> left, Gen<Code> right) => Infix(left, "/", right);

        public static Gen<Code> operator +(Gen<Code> left, int right) =>
            right == 0 ? left : Infix(left, right > 0 ? "+" : "-", Number(Math.Abs(right)));

        public static Gen<Code> operator -(Gen<Code> left, int right) => left + -right;
    }
}
