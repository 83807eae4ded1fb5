using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

/// <summary>Generates well-typed programs, which end soon, in one of the course's statement dialects.</summary>
internal sealed partial class CoursePrograms
{
    private const int Length = 6;

    private static readonly Sort Condition = new("condition", "t", "0 < 1", "1 < 0");
    private static readonly Sort Subscript = new("subscript", "k", "0");
    private static readonly Sort Str = new("string", "s", "\"\"") { Needs = Features.Strings };

    /// <summary>An integer that is kept for a loop to count in.</summary>
    private static readonly Sort Spare = new("int", "c");
    private static readonly Sort Vector = new("vec", "a") { Element = Sort.Int };
    private static readonly Sort Matrix = new("mat", "m") { Element = Sort.Int };
    private static readonly Sort Rows = new("rows", "q") { Element = Vector };

    private readonly CourseTraits dialect;
    private readonly Recipe recipe;
    private readonly Sort real;
    private readonly Sort[] scalars;
    private readonly Sort[] containers;
    private readonly Preamble types;

    public CoursePrograms(CourseTraits dialect, Recipe recipe)
    {
        this.dialect = dialect;
        this.recipe = recipe;
        real = new(dialect.RealName ?? "int", "r", "0.0", "1.0") { Needs = Features.Reals };
        var second = dialect.HasReals ? real : Str;
        var other = recipe.Has(second.Needs) ? second : Sort.Int;

        // A record takes no initial value, and what it then holds is a ruling.
        var hasRecords = dialect.HasRecords && recipe.Has(Features.Records | Features.Reals | Features.Rulings);
        scalars = [Sort.Int, Sort.Int, other];
        containers = !recipe.Has(Features.Arrays) ? [] :
        [
            Vector,
            new("others", "o") { Element = other },
            hasRecords ? new("pair", "p") { Fields = [("x", Sort.Int), ("y", real)] } : Vector,
            dialect.HasMatrices ? Matrix : Vector,
            dialect.HasStrings ? Rows : Vector,
        ];
        types = new(
            $"type vec = array [{Length}] of int;",
            $"type others = array [{Length}] of {other.Name};",
            $"type mat = array [{Length}][{Length}] of int;",
            $"type rows = array [{Length}] of vec;",
            $"type pair = record x: int; y: {real.Name}; end;");
    }

    public Gen<Code> Program =>
        from reckless in Chance(40)
        let empty = Site.Of(recipe, Number(Length), reckless)
        from functions in Gen.Choose(0, empty.If(Features.Functions, Math.Min(recipe.Scale, 3)))
        let start = Nothing(empty)
        let more = recipe.Scale / 2
        from outer in (dialect.IsBlockStructured ? start : Basics(start).Then(more, Variable)).Then(functions, Function)
        from declared in (dialect.IsBlockStructured ? Basics(Any(outer)).Then(more, Variable) : Any(outer))
            .Then(empty.If(Features.WhileLoops, Math.Max(more, 1)), s => Variable(s, new Entity(s.Fresh("c"), Spare)))
        from count in Gen.Choose(Math.Min(recipe.Scale, 2), recipe.Scale)
        from program in ListOf(Sort.Syntax, WriteProgram, Items(declared, count))
        select program;

    /// <summary>Lines that hold a number or, where the rulings are in use, mostly do.</summary>
    public static Gen<string> Input(Recipe recipe) =>
        from count in recipe.Has(Features.Rulings) ? Any(2, 10, 30) : Any(40)
        let line = recipe.Has(Features.Rulings)
            ? Any("0", "1", "2", "3", "5", "7", "-1", "-4", "2.5", "-0.75", "1000", "2147483647", "", "x")
            : Any("0", "1", "2", "3", "5", "7", "-1", "-4", "100")
        from lines in line.ArrayOf(count)
        select string.Concat(lines.Select(each => each + "\n"));

    private string End => dialect.IsStatic ? "end" : "end;";

    /// <summary>One variable of each scalar type and an array, so that there is always something to assign.</summary>
    private Gen<Declared> Basics(Gen<Declared> earlier) => scalars.Concat(containers.Take(1))
        .Aggregate(earlier, (declared, sort) => declared.Then(1, s => Variable(s, s.NewVariable(sort))));

    private Gen<Sort> AnySort() =>
        Pick((2, () => Any(scalars)), (When(containers is not [], 1), () => Any(containers)));

    private Gen<Declared> Variable(Site s) => AnySort().SelectMany(sort => Variable(s, s.NewVariable(sort)));

    private Gen<Declared> Variable(Site s, Entity variable)
    {
        var filling = variable.Sort.Element?.Element ?? variable.Sort.Element ?? variable.Sort;
        var constant = filling == Str ? Any("\"\"", "\"ab\"")
            : filling == real ? Any("1.5", "2")
            : Any("1", "3", s.Has(Features.LargeNumbers | Features.WrapAround) ? "70000" : "7");
        return Pick(
            (s.If(Features.Rulings, 1), () => Declare(s, variable, $"var {variable}: {variable.Sort.Name};")),
            (When(filling.Fields.IsEmpty, 1), () =>
                Declare(s, variable, $"var {variable}: {variable.Sort.Name} := {constant};")));
    }

    /// <summary>Declarations, then statements that read some variables, work on them, and show them all.</summary>
    private IEnumerable<Gen<Code>> Items(Declared declared, int statements) =>
    [
        .. declared.Items,
        .. declared.Symbols.Where(each => each.IsAssignable && each.Sort.Simplest.Length > 0).Take(2)
            .Select(each => Read(declared.Site, each.Place, each.Sort)),
        .. Enumerable.Repeat(Statement(declared.Site), statements),
        .. declared.Symbols.Select(each =>
            each.Parameters is null ? Show(declared.Site, each.Sort, each.Place) : Call(declared.Site, each)),
    ];

    private Gen<Declared> Function(Site s) =>
        from result in Pick(
            (4, () => Any(scalars)), (2, () => Any(Sort.Statement)),
            (When(!dialect.IsStatic && containers is not [], 1), () => Any(containers)))
        from recurs in Chance(s.If(Features.Recursion, 35))
        from work in Any(1, 6, 36).Select(each => Math.Min(each, s.Work))
        from count in Pick(
            (9, () => Gen.Choose(0, s.Has(Features.ManyArguments) ? 3 : 2)),
            (s.If(Features.ManyArguments, 1), () => Gen.Choose(5, s.Scale < Recipe.FullScale ? 8 : 24)))
        from sorts in (count > 4 || dialect.IsStatic ? Any(scalars) : AnySort()).ArrayOf(count)
        let function = new Entity(s.Fresh("f"), result)
        {
            Parameters =
            [
                new(s.Fresh("depth"), Sort.Int) { Argument = _ => Between(0, 3) },
                .. sorts.Append(result).Where(sort => sort != Sort.Statement && HasValueOf(s, sort, result))
                    .Select((sort, position) => s.NewVariable(sort, position + 2)),
            ],
            Work = recurs ? 4 * work : work,
        }
        let inner = s.Within(function, work)
        let body = Body(inner, function, recurs).Binding([inner.Function!, .. function.Parameters!])
        from declared in Declare(s, function, $"{Header(function)}\n{body}")
        select declared;

    /// <summary>Whether callers will have something to pass. Without globals, only <c>vec</c> is sure.</summary>
    private bool HasValueOf(Site s, Sort sort, Sort result) =>
        scalars.Contains(sort) || sort == Vector || sort == result || s.Variables(sort).Count > 0;

    private string Header(Entity function)
    {
        var parameters = string.Join(", ", function.Parameters!.Select(each => $"{each.Name}: {each.Sort.Name}"));
        var result = function.Sort == Sort.Statement ? null : function.Sort.Name;
        return dialect.IsBlockStructured
            ? $"{result ?? "void"} function {function.Name}({parameters})"
            : $"function {function.Name}({parameters}){(result is null ? "" : $": {result}")}";
    }

    private Gen<Code> Body(Site s, Entity function, bool recurs) =>
        from declared in dialect.IsBlockStructured ? Basics(Nothing(s))
            : dialect.HasLet ? Nothing(s).Then(1, Variable) : Nothing(s)
        let inner = declared.Site
        let depth = function.Parameters![0].Value
        from count in Gen.Choose(1, 2)
        from returns in Chance(dialect.IsBlockStructured || dialect.IsStatic || !s.Has(Features.Rulings) ? 100 : 85)
        from body in ListOf(
            Sort.Syntax,
            items => $"begin\n  {WriteScope(items).Replace("\n", "\n  ")}\n{End}",
            [
                .. Items(declared, count),
                recurs ? If(Infix(depth, ">", Number(0), Condition), Call(inner, function, depth - 1)) : Print(inner),
                function.Sort != Sort.Statement && returns ? Return(inner, Sort.Syntax) : Print(inner),
            ])
        select body;

    /// <summary>A block or a <c>let</c> statement.</summary>
    private Gen<Code> Local(Site s) =>
        from functions in Any(0, 0, dialect.NestsFunctions && s.Nesting > 0 ? s.If(Features.NestedFunctions, 1) : 0)
        from declared in Nothing(s).Then(1, Variable).Then(functions, Function)
            .Then(1, inner => Variable(inner, new Entity(inner.Fresh("c"), Spare)))
        from block in ListOf(Sort.Statement, WriteScope, Items(declared, 2))
        select block;

    private string WriteProgram(ImmutableArray<Code> items)
    {
        if (dialect.IsStatic)
            return WriteStaticProgram(items);
        if (!dialect.IsBlockStructured)
        {
            return $"{dialect.Opening}{Indented(types.For(items).Concat(Declarations(items)))}\n"
                + $"{dialect.Middle}{Indented(Statements(items))}\nend";
        }
        var main = Code.Word(Sort.Syntax, WriteScope([.. items.Where(item => !IsFunction(item))]));
        return string.Concat(types.For(items).Concat(items.Where(IsFunction)).Select(item => $"{item}\n"))
            + $"void main()\nbegin{Indented([main])}\nend;";
    }

    private string WriteStaticProgram(ImmutableArray<Code> items)
    {
        var statics = Declarations(items).Where(item => !IsFunction(item))
            .Select(item => Code.Word(Sort.Syntax, $"{item}".Replace("var ", "static ")));
        var main = Code.Word(Sort.Syntax, $"function main()\nbegin{IndentedStatements(items)}\nend");
        return $"program sample\nlet{Indented(types.For(items).Concat(statics))}\n"
            + $"begin{Indented(items.Where(IsFunction).Append(main))}\nend";
    }

    private string WriteScope(ImmutableArray<Code> items) =>
        dialect.IsBlockStructured ? $"begin{Indented(items)}\nend;"
        : !Declarations(items).Any() ? WriteStatements(items)
        : $"let{Indented(Declarations(items))}\n{(dialect.IsStatic ? "begin" : "in")}"
            + $"{IndentedStatements(items)}\n{End}";

    private string IndentedStatements(ImmutableArray<Code> items) =>
        Indented([Code.Word(Sort.Syntax, WriteStatements([.. Statements(items)]))]);

    /// <summary>Shrinking may leave none, and a dialect that demands one gets one that does nothing.</summary>
    private string WriteStatements(ImmutableArray<Code> items) =>
        items.IsEmpty && dialect.IsStatic ? "not(0);" : string.Join('\n', items);

    private static IEnumerable<Code> Declarations(ImmutableArray<Code> items) =>
        items.Where(item => item.Sort == Sort.Declaration).OrderBy(IsFunction);

    private static IEnumerable<Code> Statements(ImmutableArray<Code> items) =>
        items.Where(item => item.Sort != Sort.Declaration);

    private static bool IsFunction(Code item) => item.Declares?.Parameters is not null;
}
