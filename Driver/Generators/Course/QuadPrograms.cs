using FsCheck;
using FsCheck.Fluent;
using Tiger.Ir.QuadFiles;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

/// <summary>Generates quad files whose jumps go anywhere, so that their graphs are often irreducible.</summary>
/// <remarks>Each function has a variable <c>fuel</c>, which every jump backward uses up; so it ends.</remarks>
internal sealed class QuadPrograms(QuadFormat format, Recipe recipe)
{
    private const int Length = 6;

    private static readonly Sort Float = new("float", "r", "0.0", "1.0") { Needs = Features.Reals };
    private static readonly Sort Ints = new($"int[{Length}]", "A") { Element = Sort.Int, Needs = Features.Arrays };
    private static readonly Sort Floats = new($"float[{Length}]", "F")
    {
        Element = Float,
        Needs = Features.Arrays | Features.Reals,
    };

    private static readonly Sort Label = new("label");

    // The 2020 format has its own order of operands, and no globals.
    private readonly bool isLater = format == QuadFormat.Of2020;

    // The static format has no input and no array parameters, and can copy an array.
    private readonly bool isStatic = format == QuadFormat.Static;

    public Gen<Code> Program =>
        from reckless in Chance(40)
        from globals in Any(0, isLater ? 0 : 3)
        let empty = Site.Of(recipe, Number(Length), reckless)
        from functions in Gen.Choose(0, empty.If(Features.Functions, Math.Min(recipe.Scale, 2)))
        from outer in Nothing(empty)
            .Then(globals, s => AnySort(s).SelectMany(sort => Variable(s, s.NewVariable(sort))))
        from declared in Any(outer).Then(functions, Function).Then(1, Body)
        from program in ListOf(Sort.Syntax, items => WriteProgram(items, [.. outer.Symbols]), declared.Items)
        select program;

    /// <summary>A program that prints 1.</summary>
    public string Trivial =>
        WriteProgram([Print(Sort.Int, Number(1)).Draw(seed: 0), Return(new(Number(Length), false)).Draw(seed: 0)], []);

    private static Gen<Sort> AnySort(Site s) => Any(Variables(s));

    private static Gen<Sort> Scalar(Site s) => Any(s.Allowed(Sort.Int, Sort.Int, Sort.Int, Float));

    private static Sort[] Variables(Site s) => s.Allowed(Sort.Int, Sort.Int, Sort.Int, Float, Ints, Floats);

    private static Gen<Declared> Variable(Site s, Entity variable) =>
        Declare(s, variable, $"{variable}{(variable.Sort.Element is null ? "" : $"[{Length}]")}");

    private Gen<Declared> Function(Site s) =>
        from result in Any(s.Allowed(Sort.Int, Sort.Int, Float, Sort.Statement))
        from sorts in Any(0, 1, 2, 3, 3, s.Has(Features.ManyArguments) ? 14 : 4)
            .SelectMany(count => (isStatic ? Scalar(s) : AnySort(s)).ArrayOf(count))
        let function = new Entity(s.Fresh("f"), result)
        {
            Parameters = [.. sorts.Select((sort, position) => s.NewVariable(sort, position + 2))],
            Work = s.Functions().Count == 0 ? 6 : 36,
        }
        let parameters = string.Join(", ", function.Parameters!.Select(each => $"{each.Sort.Name} {each.Name}"))
        let signature = $"{(result == Sort.Statement ? "void" : result.Name)} {function.Name}({parameters})"
        from body in Body(s.Within(function, function.Work))
        from text in ListOf(Sort.Declaration, items => WriteFunction(function.Name, signature, items), body.Items)
        select new Declared(
            [text with { Declares = function, Binds = [body.Site.Function!, .. function.Parameters!] }],
            s.With(function));

    /// <summary>Variables, then stretches of code, each under a label and ending in a jump to any other.</summary>
    private Gen<Declared> Body(Site outer) =>
        from start in Variables(outer)
            .Aggregate(Nothing(outer), (declared, sort) => declared.Then(1, s => Variable(s, s.NewVariable(sort))))
        from count in Gen.Choose(1, Math.Min(recipe.Scale, 4))
        let fuel = new Entity("fuel", Sort.Syntax)
        let labels = Enumerable.Range(0, count).Select(each => new Entity($"L{each}", Label)).ToList()
        let opening = Any(start)
            .Then(1, s => Variable(s, fuel))
            .Then(1, s => Lines(
                s, [Do($"assign, {fuel}, {Between(1, 12)}"), Read(s), Read(s), Branch(s, Among(labels))]))
        from body in Enumerable.Range(0, count)
            .Aggregate(opening, (declared, index) => declared
                .Then(1, s => Declare(s, labels[index], $"{labels[index]}:"))
                .Then(2, s => Stretch(s, labels[(index + 1)..], fuel))
                .Then(1, s => Lines(s, Jump(s, labels, index, fuel))))
            .Then(1, s => Lines(s, [.. start.Symbols.Select(each => Show(s, each)), Return(s)]))
        select body;

    private static Gen<Declared> Lines(Site s, params IEnumerable<Gen<Code>> lines) =>
        All(lines).Select(terms => new Declared([.. terms], s));

    private Gen<Declared> Stretch(Site s, List<Entity> later, Entity fuel) => Pick(
        (5, () => Gen.Choose(1, 2).SelectMany(count => Lines(s, Enumerable.Repeat(Instruction(s), count)))),
        (s.If(Features.Arrays, 2), () => CountedLoop(s, later, fuel)));

    /// <summary>A loop over an array, which may have a second way in, a second way round or a second way out.</summary>
    private Gen<Declared> CountedLoop(Site s, List<Entity> later, Entity fuel)
    {
        var i = new Entity(s.Fresh("i"), Sort.Int) { Margins = new() };
        var (top, middle) = (new Entity(s.Fresh("top"), Label), new Entity(s.Fresh("middle"), Label));
        var body = s.With(i) with { Work = s.Work / Length };
        var step = Operation(Any("add"), i.Place, i.Value, Number(1, 1, 2));
        var again = Branch(Any("brlt", "brlt", "brneq"), i.Value, Number(Length, Length, 4, s.IsReckless ? 8 : 2), top);
        var detour = Pick(
            (5, () => Instruction(body)),
            (1, () => Branch(body, Any(middle))),
            (1, () => JumpBack(fuel, top)),
            (When(later.Count > 0, 1), () => Branch(body, Among(later))));
        var ending = Pick(
            (4, () => Do($"{step}\n{again}")),
            (1, () => Do($"{JumpBack(fuel, middle)}\n{step}\n{again}")),
            (1, () => Do($"{step}\n{again}\nassign, {i}, 2\n{JumpBack(fuel, top)}")));
        return Variable(s, i)
            .Then(1, _ => Lines(s, Do($"assign, {i}, {Number(0, 0, 0, 2)}")))
            .Then(1, _ => Lines(s, Either(Branch(s, Any(middle)), Read(s), Read(s))))
            .Then(1, _ => Declare(s, top, $"{top}:"))
            .Then(1, _ => Lines(s, Element(body), detour))
            .Then(1, _ => Declare(s, middle, $"{middle}:"))
            .Then(1, _ => Lines(s.Reserve(1), Element(body), ending));
    }

    /// <summary>Jumps while there is fuel.</summary>
    private Gen<Code> JumpBack(Entity fuel, Entity to)
    {
        var spend = Operation(Any("sub"), fuel.Place, fuel.Place, Number(1));
        return Do($"{spend}\n{Branch(Any("brgt"), fuel.Place, Number(0), to)}");
    }

    private Gen<Code> Jump(Site s, List<Entity> labels, int current, Entity fuel) => Pick(
        (current + 1, () => Among(labels[..(current + 1)]).SelectMany(to => JumpBack(fuel, to))),
        (labels.Count - current - 1, () => Among(labels[(current + 1)..]).SelectMany(to =>
            Pick((4, () => Branch(s, Any(to))), (1, () => Do($"goto, {to}"))))));

    private Gen<Code> Instruction(Site s) => Pick(
        (8, () => Operation(
            s.Has(Features.Logic | Features.LogicValues)
                ? Any("add", "add", "sub", "mult", "and", "or")
                : Any("add", "add", "sub", "mult"),
            Target(s, Sort.Int),
            Value(s, Sort.Int), Value(s, Sort.Int))),
        (s.If(Features.Division, 2), () => Operation(
            Any("div"),
            Target(s, Sort.Int),
            Value(s, Sort.Int),
            s.IsReckless ? Value(s, Sort.Int) : Number(Extremes.DivisorsFor(s)))),
        (s.If(Features.Reals, 4), () =>
            Operation(Any("add", "sub", "mult", "div"), Target(s, Float), Name(s, Float), Value(s, Float))),
        (3, () => Scalar(s).SelectMany(sort => Do($"assign, {Target(s, sort)}, {Value(s, sort)}"))),
        (s.If(Features.Arrays, 6), () => Element(s)),
        (s.If(Features.Arrays, 1), () => Any(s.Allowed(Ints, Floats)).SelectMany(sort =>
            Do($"assign, {Target(s, sort)}, {FillCount(s)}, {Value(s, sort.Element!)}"))),
        (When(isStatic, s.If(Features.Arrays, 1)), () =>
            Any(s.Allowed(Ints, Floats)).SelectMany(sort => Do($"assign, {Target(s, sort)}, {Target(s, sort)}"))),
        (2, () => Read(s)),
        (3, () => Scalar(s).SelectMany(sort => Print(sort, Value(s, sort)))),
        (When(s.Functions().Count > 0, 5), () => Recent(s.Functions()).SelectMany(callee => Call(s, callee))));

    private static Gen<Code> FillCount(Site s) => Between(0, s.IsReckless ? Length + 1 : Length);

    private Gen<Code> Operation(Gen<string> name, Gen<Code> target, Gen<Code> left, Gen<Code> right) =>
        isLater ? Do($"{name}, {target}, {left}, {right}") : Do($"{name}, {left}, {right}, {target}");

    private Gen<Code> Branch(Site s, Gen<Entity> label) => Scalar(s).SelectMany(sort => label.SelectMany(to =>
        Branch(Any("breq", "brneq", "brlt", "brleq", "brgt", "brgeq"), Name(s, sort), Value(s, sort), to)));

    private Gen<Code> Branch(Gen<string> name, Gen<Code> left, Gen<Code> right, Entity to) =>
        Operation(name, Any(to.Mention(Sort.Syntax)), left, right);

    private Gen<Code> Element(Site s) => Any(s.Allowed(Ints, Ints, Floats)).SelectMany(sort =>
    {
        var (array, value) = (Target(s, sort), Value(s, sort.Element!));
        var index = Pick(
            (6, () => Between(0, Length - 1)),
            (When(s.Counters.Count > 0, 30), () => Recent(s.Counters).SelectMany(i => i.Value)),
            (When(s.IsReckless, 1), () => Name(s, Sort.Int)));
        return Pick(
            (1, () => Do($"array_load, {Target(s, sort.Element!)}, {array}, {index}")),
            (1, () => isLater
                ? Do($"array_store, {value}, {array}, {index}")
                : Do($"array_store, {array}, {index}, {value}")));
    });

    private static Gen<Code> Call(Site s, Entity callee)
    {
        var call = Commas(callee.Parameters!
            .Select(each => each.Sort.Element is null ? Value(s, each.Sort) : Target(s, each.Sort))
            .Prepend(Any(callee.Mention(Sort.Syntax))));
        return callee.Sort == Sort.Statement ? Do($"call, {call}") : Do($"callr, {Target(s, callee.Sort)}, {call}");
    }

    private Gen<Code> Return(Site s) => s.Function is { } function && function.Sort != Sort.Statement
        ? Do($"return, {Value(s, function.Sort)}").Using(function)
        : Do($"{(isLater ? "call, flush" : "return, , ,")}");

    private Gen<Code> Read(Site s) => Scalar(s).SelectMany(sort => isStatic || !s.Has(Features.Input)
        ? Do($"assign, {Target(s, sort)}, {Value(s, sort)}")
        : Do($"callr, {Target(s, sort)}, {(isLater ? "get" : "read")}{sort.Name[..1]}"));

    private Gen<Code> Print(Sort sort, Gen<Code> value) =>
        Do($"call, {(isLater ? "put" : "print")}{sort.Name[..1]}, {value}");

    private Gen<Code> Show(Site s, Entity variable) => variable.Sort.Element is { } element
        ? Twice(Target(s, element), held =>
            Do($"array_load, {held}, {variable}, {Between(0, Length - 1)}\n{Print(element, held)}"))
        : Print(variable.Sort, variable.Value);

    private static Gen<Code> Target(Site s, Sort sort) =>
        Recent(s.Variables(sort, assignable: true)).Select(each => each.Mention(Sort.Syntax));

    private static Gen<Code> Name(Site s, Sort sort) => Recent(s.Variables(sort)).SelectMany(each => each.Value);

    private static Gen<Code> Value(Site s, Sort sort) => Pick(
        (6, () => Name(s, sort)),
        (2, () => sort == Float ? Word(Float, "0.0", "1.", "-2.5", "0.1", "1000.125") : Between(-2, 9)),
        (When(sort != Float || s.Has(Features.Rulings), 1), () =>
            sort == Float ? Name(s, Sort.Int) : Number(Extremes.IntegersFor(s))));

    private string WriteProgram(ImmutableArray<Code> items, HashSet<Entity> globals)
    {
        var statics = items.Where(item => isStatic && item.Declares is { } symbol && globals.Contains(symbol)).ToList();
        var main = items.Where(item => !IsFunction(item) && !statics.Exists(each => ReferenceEquals(each, item)));
        var functions = string.Concat(items.Where(IsFunction).Select(function => $"{function}\n\n"))
            + WriteFunction("main", "void main()", [.. main], statics);
        return isStatic
            ? $"start_program sample\n{WriteLists("static-", statics)}\n\n{functions}\nend_program sample"
            : functions;
    }

    private string WriteFunction(
        string name, string signature, ImmutableArray<Code> items, params List<Code> statics)
    {
        var code = Initialisations(statics.Concat(items))
            .Concat(items.Where(item => item.Declares is null || item.Declares.Sort == Label))
            .Select(item => item.Declares is null ? $"\n{item}".Replace("\n", "\n    ") : $"\n{item}");
        var marked = isLater ? "" : $" {name}";
        var hash = isStatic ? "" : "#";
        return $"{hash}start_function{marked}\n{signature}:\n{WriteLists("", items)}"
            + $"{string.Concat(code)}\n{hash}end_function{marked}";
    }

    /// <summary>That a variable starts at zero is a ruling. Without the rulings, the code says so itself.</summary>
    private IEnumerable<Code> Initialisations(IEnumerable<Code> items) =>
        from item in recipe.Has(Features.Rulings) ? [] : items
        let variable = item.Declares
        where variable is not null && variable.Sort != Label
        let count = variable.Sort.Element is null ? "" : $"{Length}, "
        let zero = (variable.Sort.Element ?? variable.Sort) == Float ? "0.0" : "0"
        select Code.Word(Sort.Syntax, $"assign, {variable.Name}, {count}{zero}");

    private static string WriteLists(string prefix, IEnumerable<Code> items)
    {
        var variables = items.Where(item => item.Declares is { } symbol && symbol.Sort != Label)
            .ToLookup(item => item.Declares!.Sort == Float || item.Declares.Sort == Floats);
        return $"{prefix}int-list: {string.Join(", ", variables[false])}\n"
            + $"{prefix}float-list: {string.Join(", ", variables[true])}";
    }

    private static bool IsFunction(Code item) => item.Declares?.Parameters is not null;
}
