using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>The wording of type errors.</summary>
internal static class TypeErrors
{
    public static Diagnostic Mismatch(Exp exp, Expectation expected, AppelRules rules)
    {
        var (found, wanted, last) = (exp.Type!, expected.Type, exp.Last());
        var name = expected.Written is { Text: var alias } && alias != wanted.Name
            ? $"{Wording.Quote(alias)}, which is {Describe(wanted, found)}"
            : Describe(wanted, found);
        var message = wanted == TigerType.Void
            ? $"{expected.Subject()} must have no value, but this {Is(found)}"
            : $"{expected.Subject()} must have type {name}, but this {Is(found, wanted)}";
        return Error(last.Span, message) with
        {
            Notes = Notes(
                expected.Reason is null ? [] : [expected.Reason], WhyValueless(last), SameNameNotes(wanted, found)),
            Help = AdviceOnCall(found, expected, rules) ?? AdviceOnForm(last, expected)
                ?? AdviceOnTypes(found, wanted) ?? expected.Help,
        };
    }

    public static Diagnostic NotIntegers(InfixExp exp, AppelRules rules)
    {
        var offender = exp.Left.Type!.Fits(TigerType.Int) ? exp.Right : exp.Left;
        var error = Mismatch(offender, Expectation.Int($"an operand of `{exp.Operator.Spelling()}`"), rules);
        return exp.Operator == Infix.Plus && exp.Left.Type == TigerType.String && exp.Right.Type == TigerType.String
            ? error with { Help = "strings are joined with `concat(a, b)`" }
            : error;
    }

    public static Diagnostic NotComparable(InfixExp exp)
    {
        var (left, right, op) = (exp.Left.Type!, exp.Right.Type!, exp.Operator.Spelling());
        if (left == TigerType.Void || right == TigerType.Void)
        {
            var valueless = (left == TigerType.Void ? exp.Left : exp.Right).Last();
            return Error(valueless.Span, $"`{op}` compares two values, but this has no value") with
            {
                Notes = WhyValueless(valueless),
            };
        }
        var message = left == right && left != TigerType.Nil
            ? $"`{op}` cannot order values of type {Describe(left)}"
            : $"`{op}` cannot compare {Describe(left, right)} with {Describe(right, left)}";
        return Error(exp.OperatorSpan, message) with
        {
            Notes = Notes([Labelled(exp.Left), Labelled(exp.Right)], SameNameNotes(left, right)),
            Help = left == TigerType.Nil && right == TigerType.Nil ? "one side must have a record type"
                : left is ClassType && right is ClassType && left != right
                    ? "two objects must have the same declared class; put one in a variable of the other's"
                : left.Fits(right) || right.Fits(left) ? "only integers and strings have an order; use `=` or `<>`"
                : AdviceOnTypes(right, left) ?? AdviceOnTypes(left, right) ?? "both sides must have the same type",
        };
    }

    public static Diagnostic BranchesDiffer(Exp then, Exp other)
    {
        var (first, second) = (then.Type!, other.Type!);
        var message = $"one branch of this `if` {Is(first, second)}, but the other {Is(second, first)}";
        var valued = (first == TigerType.Void ? other : then).Last();
        return Error(other.Last().Span, message) with
        {
            Label = $"this {Is(second)}",
            Notes = Notes([Labelled(then.Last())], SameNameNotes(first, second)),
            Help = first != TigerType.Void && second != TigerType.Void ? null
                : AdviceOnForm(valued, Expectation.LoopBody)
                    ?? "give both a value, or drop the one value with `(...; ())`",
        };
    }

    public static Diagnostic NilBranches(IfExp choice) =>
        Error(choice.Span, "both branches of this `if` are `nil`, so it has no type") with { Help = "write `nil`" };

    public static Diagnostic ArgumentCount(Symbol callee, int given, Signature signature, Span call)
    {
        var wanted = signature.Parameters.Length;
        var name = callee.Name;
        var types = string.Join(", ", signature.Parameters.Select(each => each.Type.Name));
        var message = $"{Wording.Quote(name)} takes {Wording.Count(wanted, "argument")}, but is given "
            + (given == 0 ? "none" : $"{given}");
        return Error(call, message) with
        {
            Notes = [new(callee.Span, "declared here")],
            Help = callee.Routine is null ? null : $"it is `{name}({types})`",
        };
    }

    public static Diagnostic NotRecord(Exp exp, Name field) =>
        Error(field.Span, $"only a record has fields, but what stands before the `.` {Is(exp.Type!)}") with
        {
            Notes = Declaration(exp),
            Help = field.Text is not ("length" or "size" or "len") ? null
                : exp.Type == TigerType.String ? "a string's length is `size(s)`"
                : exp.Type is ArrayType ? "a program cannot ask for an array's length; keep it in a variable"
                : null,
        };

    public static Diagnostic NotObject(Exp exp, Name method) =>
        Error(method.Span, $"only an object has methods, but what stands before the `.` {Is(exp.Type!)}") with
        {
            Notes = Declaration(exp),
        };

    public static Diagnostic NotArray(Exp exp) =>
        Error(exp.Span, $"only an array can be indexed, but this {Is(exp.Type!)}") with
        {
            Notes = Declaration(exp),
            Help = exp.Type == TigerType.String ? "a string's character at `i` is `substring(s, i, 1)`" : null,
        };

    public static Diagnostic NotRecordType(Name name, TigerType type) => NotMadeSo(name, "a record") with
    {
        Help = type is ArrayType ? $"an array is made with `{name.Text} [size] of value`"
            : type is ClassType ? $"an object is made with `new {name.Text}`"
            : null,
    };

    public static Diagnostic NotArrayType(Name name, TigerType type) => NotMadeSo(name, "an array") with
    {
        Help = type is RecordType
            ? $"one record is made with `{name.Text} {{...}}`; for many, declare `type row = array of {name.Text}`"
            : $"declare `type row = array of {name.Text}`, and write `row [size] of value`",
    };

    public static Diagnostic BareNil(VarDec variable) =>
        Error(variable.Value.Last().Span, "`nil` alone does not say which record type is meant") with
        {
            Help = $"write the type after the name, as in {Wording.Quote($"var {variable.Name.Text}: list := nil")}",
        };

    public static Diagnostic AliasCycle(ImmutableArray<AliasDec> cycle)
    {
        var inOrder = cycle.OrderBy(alias => alias.Span.Start).ToList();
        var message = $"the type {Wording.Quote(inOrder[0].Name.Text)} is only another name for itself";
        return Error(inOrder[0].Span, message) with
        {
            Notes = [.. inOrder.Skip(1).Take(4).Select(alias => new Note(alias.Span, "by way of this"))],
            Help = "a recursive type must pass through a record or an array",
        };
    }

    private static Diagnostic Error(Span span, string message) => new(Category.Semantic, span, message);

    private static Diagnostic NotMadeSo(Name name, string kind) =>
        Error(name.Span, $"{Wording.Quote(name.Text)} is not {kind} type") with
        {
            Notes = [new(name.Symbol!.Span, "declared here")],
        };

    /// <summary>A type's name; where the other type has the same one, enough more to tell them apart.</summary>
    private static string Describe(TigerType type, TigerType? other = null) =>
        ShareAName(type, other) ? $"{Wording.Quote(type.Name)} ({Which(type, other!)})" : Wording.Quote(type.Name);

    private static bool ShareAName(TigerType type, TigerType? other) =>
        type != other && type.Name == other?.Name && type != TigerType.Void && other != TigerType.Void;

    private static string Which(TigerType type, TigerType other) =>
        type.Span.IsNone ? "the built-in one"
        : other.Span.IsNone ? "the program's own"
        : type.Span.Start < other.Span.Start ? "the earlier one"
        : "the later one";

    private static string Is(TigerType type, TigerType? other = null) =>
        type == TigerType.Void ? "has no value"
        : type == TigerType.Nil ? "is `nil`"
        : $"has type {Describe(type, other)}";

    private static Note Labelled(Exp exp) => new(exp.Span, $"this {Is(exp.Type!)}");

    private static ImmutableArray<Note> Notes(params ImmutableArray<Note>[] groups) =>
        [.. groups.SelectMany(group => group)];

    private static ImmutableArray<Note> SameNameNotes(TigerType one, TigerType other) =>
        ShareAName(one, other) ? [new(one.Span, Which(one, other)), new(other.Span, Which(other, one))] : [];

    private static ImmutableArray<Note> Declaration(Exp exp) =>
        exp is VarExp { Name.Symbol: { } symbol } ? [new(symbol.Span, "declared here")] : [];

    private static ImmutableArray<Note> WhyValueless(Exp exp) => exp switch
    {
        CallExp { Function.Symbol: { } function } when exp.Type == TigerType.Void =>
            [new(function.Span, "declared with no result type")],
        VarExp { Name.Symbol: { } variable } when exp.Type == TigerType.Void =>
            [new(variable.Span, "it is given no value here")],
        _ => [],
    };

    /// <summary>Advice that comes from how the expression is written.</summary>
    private static string? AdviceOnForm(Exp exp, Expectation expected) => exp switch
    {
        InfixExp { Operator: Infix.Equal, Left: VarExp or FieldExp or IndexExp }
            when expected.Type == TigerType.Void => "`=` compares; to assign, write `:=`",
        AssignExp when expected == Expectation.Condition => "`:=` assigns; to compare, write `=`",
        AssignExp => "an assignment has no value; to give one after it, write `(x := ...; x)`",
        IfExp { Else: null } => "an `if` without `else` has no value",
        WhileExp or ForExp => "a loop has no value; to give one after it, write `(loop; value)`",
        _ when expected != Expectation.Condition => null,
        { Type: RecordType } => "to test for a record, write `... <> nil`",
        { Type: ClassType } => "to test for an object, write `... <> nil`",
        _ when exp.Type == TigerType.String => "to test for a string, write `... <> \"\"`",
        _ => null,
    };

    /// <summary>Advice that comes from the function of the library that is called.</summary>
    private static string? AdviceOnCall(TigerType found, Expectation expected, AppelRules rules) =>
        expected.Routine switch
        {
            Routine.Print when found == TigerType.Int => $"an integer is printed with `{rules.PrintInt}`",
            Routine.PrintInt when found == TigerType.String => "a string is printed with `print`",
            Routine.Size when found is ArrayType => "a program cannot ask for an array's length; keep it in a variable",
            _ => null,
        };

    /// <summary>Advice that comes from the two types.</summary>
    private static string? AdviceOnTypes(TigerType found, TigerType wanted) =>
        found == TigerType.Nil && wanted != TigerType.Void ? "only a record can be `nil`"
        : (found, wanted) is (ClassType, ClassType) ? "an object fits only its own class and that class's ancestors"
        : (found, wanted) is (RecordType, RecordType) or (ArrayType, ArrayType)
            ? $"each {(found is ArrayType ? "array" : "record")} declaration makes a new type, however alike they look"
        : null;
}
