using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

internal sealed partial class CoursePrograms
{
    /// <summary>What a <c>for</c> leaves in a declared variable is a ruling.</summary>
    private const Features CountingInVariable = Features.ForLoops | Features.Rulings;

    private Gen<Code> Statement(Site s) => Pick(
        (24, () => Any(scalars).SelectMany(sort => Do($"{Place(s, sort)} := {Value(s, sort)};"))),
        (4, () => Any(scalars).SelectMany(sort => Read(s, Place(s, sort), sort))),
        (6, () => Print(s)),
        (When(dialect.AssignsArrays, s.If(Features.Arrays, 3)), () =>
            Among(containers.Where(sort => s.Variables(sort).Count > 0))
                .SelectMany(sort => Do($"{Place(s, sort)} := {Value(s, sort)};"))),
        (When(dialect.ChainsAssignments, 3), () =>
            Do($"{Place(s, scalars[^1])} := {Place(s, Sort.Int)} := {Place(s, Sort.Int)} := {Int(s)};")),
        (When(dialect.HasStrings, s.If(Features.Strings, 6)), () => Library(s)),
        (When(dialect.HasStrings && s.IsReckless, s.If(Features.Arrays, 1)), () => Do($"{Place(s, Vector)} := nil;")),
        (When(s.Functions().Count > 0, 10), () => Recent(s.Functions()).SelectMany(callee => Call(s, callee))),
        (When(s.Loop is not null, s.If(Features.Break, 3)), () => If(Test(s), Do($"break;").Using(s.Loop!))),
        (When(s.Function is { } function && function.Sort != Sort.Statement, 3), () =>
            If(Test(s), Return(s, Sort.Statement))),
        (When(s.IsReckless || s.Scale < Recipe.FullScale, s.If(Features.Exit, 1)), () => If(
            Compare(Int(s.Leaf), "=", Int(s.Leaf)),
            Do($"exit({(s.Has(Features.Rulings) ? Int(s.Leaf) : Between(0, 99))});"))),
        (When(dialect.IsStatic && s.Function?.Sort == Sort.Statement, 2), () =>
            If(Test(s), Do($"return;").Using(s.Function!))),
        (When(s.Nesting > 0, 6), () => If(Test(s), Some(s.Nested))),
        (When(s.Nesting > 0, 6), () => Do($"if {Test(s)} then\n  {Some(s.Nested)}\nelse\n  {Some(s.Nested)}\nendif;")),
        (When(s.Nesting > 0 && s.Work >= Length, s.If(Features.ForLoops, 20)), () => For(s)),
        (When(s.Nesting > 0 && s.Work >= Length && s.Variables(Spare).Count > 0, s.If(Features.WhileLoops, 14)), () =>
            CountInVariable(s)),
        (When(s.Nesting > 0 && (dialect.HasLet || dialect.IsBlockStructured), 6), () => Local(s.Nested)),
        (When(s.Nesting > 1 && dialect.HasReals, s.If(Features.Reals | Features.Input, 1)), () => Pressure(s.Nested)));

    private Gen<Code> Some(Site s) =>
        Gen.Choose(1, Math.Min(s.Scale, 3)).SelectMany(count => Lines(Enumerable.Repeat(Statement(s), count)));

    private Gen<Code> Lines(params IEnumerable<Gen<Code>> statements) =>
        ListOf(Sort.Statement, items => WriteStatements(items), statements);

    private static Gen<Code> If(Gen<Code> test, Gen<Code> then) => Do($"if {test} then\n  {then}\nendif;");

    private Gen<Code> Return(Site s, Sort role) =>
        Phrase(role, $"return {Value(s, s.Function!.Sort)};").Using(s.Function!);

    private Gen<Code> Print(Site s) => Any(scalars).SelectMany(sort => Print(sort, Value(s, sort)));

    private Gen<Code> Print(Sort sort, Gen<Code> value) =>
        Do($"{(sort == Str ? "print" : sort == real ? "printf" : "printi")}({value});{Space}");

    /// <summary>What parts one printed value from the next. Only the dialect with strings has a settled way.</summary>
    private string Space => dialect.HasStrings || recipe.Has(Features.Rulings) ? $" {dialect.Space ?? "flush();"}" : "";

    /// <summary>Prints what an l-value holds.</summary>
    private Gen<Code> Show(Site s, Sort sort, Gen<Code> place)
    {
        if ((sort == Matrix ? Vector : sort.Element) is not { } element)
        {
            return sort.Fields.IsEmpty
                ? Print(sort, place)
                : Lines(sort.Fields.Select(field => Print(field.Sort, Phrase(Sort.Syntax, $"{place}.{field.Name}"))));
        }
        if (!s.Has(Features.ForLoops))
            return Show(s, element, Phrase(Sort.Syntax, $"{place}[{Between(0, Length - 1)}]"));
        var i = new Entity(s.Fresh("i"), Sort.Int);
        var each = Show(s.With(i), element, Phrase(Sort.Syntax, $"{place}[{i}]"));
        return Declaring(i, Do($"for {i} := 0 to {Last(Number(Length - 1))} do {each} enddo;")).Binding(i);
    }

    private Gen<Code> Declaring(Entity counter, Gen<Code> loop) =>
        dialect.IsStatic ? Do($"let var {counter}: int; begin\n  {loop}\nend") : loop;

    private Gen<Code> Read(Site s, Gen<Code> place, Sort sort) =>
        dialect.IsStatic || !s.Has(dialect.HasReals ? Features.Input : Features.Input | Features.Strings)
            ? Do($"{place} := {Value(s, sort)};")
        : sort == Str ? Do($"{place} := getchar();")
        : dialect.HasReals ? Do($"{place} := {(sort == real ? Any("readf", "readi") : Any("readi"))}();")
        : Recent(s.Variables(Str)).SelectMany(text => Do($"{text} := getchar(); {place} := ord({text});"));

    private Gen<Code> Library(Site s) => Pick(
        (2, () =>
            Do($"{Place(s, Str)} := concat({Value(s, Str)}, {Word(Sort.Syntax, Extremes.StringsFor(s))});")),
        (2, () => Do($"{Place(s, Sort.Int)} := {Any("size", "ord")}({Value(s, Str)});")),
        (1, () => Do($"{Place(s, Sort.Int)} := not({Int(s)});")),
        (1, () => Do($"{Place(s, Str)} := chr({(s.IsReckless ? Int(s.Leaf) : Index(s) + 97)});")),
        (1, () => Do($"{Place(s, Str)} := substring(\"abcdefgh\", {Index(s)}, {Between(0, s.IsReckless ? 5 : 3)});")));

    /// <param name="depth">What a recursive call passes first.</param>
    private Gen<Code> Call(Site s, Entity callee, Gen<Code>? depth = null)
    {
        if (callee.Parameters!.Any(each => containers.Contains(each.Sort) && s.Variables(each.Sort).Count == 0))
            return Print(s);
        var arguments = Commas(callee.Parameters!.Select((parameter, position) =>
            (position == 0 ? depth : null) ?? parameter.Argument?.Invoke(s) ?? Value(s.Operand, parameter.Sort)));
        return Pick(
            (1, () => Do($"{callee}({arguments});")),
            (When(scalars.Contains(callee.Sort), 8), () => Twice(Place(s, callee.Sort), place =>
                Lines(Do($"{place} := {callee}({arguments});"), Print(callee.Sort, place)))),
            (When(containers.Contains(callee.Sort) && dialect.AssignsArrays, 8), () =>
                Do($"{Place(s, callee.Sort)} := {callee}({arguments});")));
    }

    /// <summary>The upper bound of a <c>for</c> whose last trip is to have the given value.</summary>
    private Gen<Code> Last(Gen<Code> value) => dialect.ExcludesUpperBound ? value + 1 : value;

    private Gen<Code> For(Site s) =>
        from low in Any(0, 0, 1)
        from slack in Any(0, 0, 1, 2)
        from isExtreme in Chance(s.If(Features.WrapAround | Features.LargeNumbers, 10))
        let i = new Entity(s.Fresh("i"), Sort.Int) { Margins = isExtreme ? null : new(low, slack) }
        let inner = s.Repeated(Length).With(i)
        let last = Length - 1 - slack
        let high = Pick(
            (6, () => Number(last)), (2, () => Index(s) - slack), (When(s.IsReckless, 1), () => Number(last + 1)))
        from loop in Declaring(i, isExtreme
            ? Do($"for {i} := {Number(int.MaxValue) - Index(s)} to 2147483647 do\n  {Some(inner)}\nenddo;")
            : Do($"for {i} := {low} to {Last(high)} do\n  {Some(inner)}\nenddo;")).Binding(i, inner.Loop!)
        select loop;

    /// <summary>A loop whose counter is a declared variable, which keeps its last value and may be assigned.</summary>
    private Gen<Code> CountInVariable(Site s) => Recent(s.Variables(Spare)).SelectMany(spare =>
    {
        var i = new Entity(spare.Name, Sort.Int) { Margins = new() };
        var inner = s.Repeated(Length).With(i);
        var (body, stride) = (Some(inner), Number(1, 1, 2));
        var loop = Pick(
            (2, () =>
                Do($"{i} := {Index(s)};\nwhile {i} < {Length} do\n  {body}\n  {i} := {i.Value + stride};\nenddo;")),
            (2, () => Do($"{i} := {Length - 1};\nwhile {i} >= 0 do\n  {body}\n  {i} := {i.Value - stride};\nenddo;")),
            (s.If(CountingInVariable, 2), () => Do($"for {i} := {Index(s)} to {Last(Index(s))} do\n  {body}\nenddo;")),
            (s.If(CountingInVariable, 1), () =>
                Do($"for {i} := 0 to {Last(Index(s))} do\n  {body}\n  {i} := {i.Value + stride};\nenddo;")));
        return Lines(loop.Binding(i, inner.Loop!).Using(spare), Print(Sort.Int, spare.Place));
    });

    /// <summary>More reals than there are registers, all live across some statements.</summary>
    private Gen<Code> Pressure(Site s) =>
        from declared in Nothing(s).Then(36, inner => Variable(inner, inner.NewVariable(real)))
        from block in ListOf(
            Sort.Statement,
            WriteScope,
            [
                .. declared.Items,
                .. declared.Symbols.Select(each =>
                    dialect.IsStatic ? Read(s, each.Place, real) : Do($"{each} := readf();")),
                Some(declared.Site),
                .. declared.Symbols.Chunk(9).Select(chunk =>
                    Print(real, chunk.Select(each => each.Value).Aggregate((sum, next) => sum * Number(2) + next))),
            ])
        select block;
}
