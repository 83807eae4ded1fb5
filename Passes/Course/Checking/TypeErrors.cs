using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>The wording of faults in types.</summary>
internal static class TypeErrors
{
    /// <param name="place">What wants the type: "`x`", "argument 2 of `f`".</param>
    /// <param name="declared">Where the place got its type.</param>
    public static Diagnostic Misfit(Expression value, CourseType wanted, string place, Span declared) =>
        Error(value.Span, $"{place} needs {Value(wanted)}, but this is {Value(value.Type, beside: wanted)}") with
        {
            Notes = Namesakes(wanted, value.Type) ?? NameErrors.DeclaredAt(declared, "declared here"),
            Help = WhyNot(value.Type, wanted),
        };

    public static Diagnostic Misassigned(Expression target, Expression value)
    {
        var variable = target.Root();
        var place = target switch
        {
            Element => $"an element of `{variable.Name}`",
            Field field => $"`{variable.Name}.{field.Name.Text}`",
            _ => $"`{variable.Name}`",
        };
        return Misfit(value, target.Type, place, variable.Span);
    }

    public static Diagnostic Misreturned(Expression value, Symbol function) =>
        Misfit(value, function.Type, "", function.Span) with
        {
            Message =
                $"`{function.Name}` must return {Value(function.Type)}, but this is {Value(value.Type, function.Type)}",
        };

    public static Diagnostic Argument(FunctionCall call, int position)
    {
        var (callee, argument) = (call.Name.Symbol!, call.Arguments[position]);
        var place = call.Arguments.Length == 1 ? $"`{callee.Name}`" : $"argument {position + 1} of `{callee.Name}`";
        var error = Misfit(argument, callee.Parameters[position].Type, place, callee.Parameters[position].Span);
        return callee.Routine is not (Routine.Print or Routine.PrintInt or Routine.PrintReal) ? error : error with
        {
            Help = argument.Type.Basis switch
            {
                Basis.Int => "`printi` prints an integer",
                Basis.Real => "`printf` prints a real number",
                Basis.String => "`print` prints a string",
                _ => error.Help,
            },
        };
    }

    public static Diagnostic ArgumentCount(FunctionCall call)
    {
        var callee = call.Name.Symbol!;
        var wanted = Wording.Count(callee.Parameters.Length, "argument");
        var types = Wording.List(callee.Parameters.Select(each => Value(each.Type)), "and");
        var given = call.Arguments.IsEmpty ? "none" : $"{call.Arguments.Length}";
        return Error(call.Span, $"`{callee.Name}` takes {wanted}, but is given {given}") with
        {
            Notes = NameErrors.DeclaredAt(callee.Span, "declared here"),
            Help = callee.Span.IsNone && types != "" ? $"it takes {types}" : null,
        };
    }

    public static Diagnostic NoResult(FunctionCall call) =>
        Error(call.Span, $"`{call.Name.Text}` has no result to assign") with
        {
            Notes = NameErrors.DeclaredAt(call.Name.Symbol!.Span, "declared here, without a result type"),
            Help = "call it as a statement of its own",
        };

    public static Diagnostic AssignedWhole(Expression target, CourseRules rules) =>
        Error(target.Span, $"{rules.Name} cannot assign {NameErrors.Aggregate(target.Type)} as a whole") with
        {
            Label = $"this is {Value(target.Type)}",
            Help = target.Type is ArrayType
                ? $"assign its elements one by one: `{target.Root().Name}[i] := ...`"
                : "assign its fields one by one",
        };

    public static Diagnostic RecordInitialised(Expression initial) =>
        Error(initial.Span, "a record takes no initial value") with
        {
            Help = "its fields start as zero; assign them one by one",
        };

    public static Diagnostic Counter(Name counter, CourseRules rules) =>
        Error(counter.Span, $"the counter of `for` must be an integer, but it is {Value(counter.Symbol!.Type)}") with
        {
            Notes = [new(counter.Symbol.Span, "declared here")],
            Help = rules.DeclaresBeforeUse
                ? "count with a variable that is declared as an `int`"
                : "count with a new name, which the loop declares for itself",
        };

    public static Diagnostic NotInteger(Expression value, string role) =>
        Error(value.Span, $"{role} must be an integer, but this is {Value(value.Type)}") with
        {
            Help = WhyNot(value.Type, ScalarType.Int),
        };

    public static Diagnostic NotCondition(Expression value, string role, CourseRules rules)
    {
        var wanted = rules.HasBooleans ? "a comparison" : "an integer";
        return Error(value.Span, $"{role} must be {wanted}, but this is {Value(value.Type)}") with
        {
            Help = value.Type.IsNumber ? $"compare it: `... {Infix.NotEqual.Symbol(rules)} 0`" : PartsHelp(value.Type),
        };
    }

    public static Diagnostic NotNumber(Expression operand, string symbol) =>
        Error(operand.Span, $"`{symbol}` needs a number, but this is {Value(operand.Type)}") with
        {
            Help = (operand.Type.Basis, symbol) is (Basis.String, "+")
                ? "`concat(a, b)` joins strings"
                : PartsHelp(operand.Type),
        };

    public static Diagnostic NotComparable(Expression operand, Operation comparison, CourseRules rules) =>
        Error(operand.Span, $"`{comparison.Infix.Symbol(rules)}` cannot compare {Value(operand.Type)}") with
        {
            Help = operand.Type.Basis == Basis.Boolean
                ? "comparisons do not chain; join two with `&`: `a < b & b < c`"
                : PartsHelp(operand.Type),
        };

    public static Diagnostic Operands(Operation operation, string symbol)
    {
        var (left, right) = (operation.Left, operation.Right);
        var message = $"`{symbol}` cannot mix {Value(left.Type)} with {Value(right.Type, beside: left.Type)}";
        return Error(operation.At, message) with
        {
            Notes = Namesakes(left.Type, right.Type)
                ?? [new(left.Span, $"this is {Value(left.Type)}"), new(right.Span, $"this is {Value(right.Type)}")],
            Help = Renamed(left.Type, right.Type),
        };
    }

    public static Diagnostic MixedComparison(Operation comparison, string symbol) => Operands(comparison, symbol) with
    {
        Help = "a comparison converts neither side; write a number with its point, or assign the `int` to a `float`",
    };

    public static Diagnostic ChainedComparison(Operation second) =>
        Error(second.At, "comparisons do not chain") with { Help = "join two with `&`: `a < b & b < c`" };

    public static Diagnostic TooFewIndexes(Element element, ArrayType array) =>
        Error(element.Span, $"`{array.Name}` has {array.Lengths.Length} dimensions, and needs an index for each") with
        {
            Notes = NameErrors.DeclaredAt(array.Span, "declared here"),
        };

    /// <param name="allowed">How many of the indexes the variable has room for.</param>
    public static Diagnostic TooManyIndexes(Element element, int allowed)
    {
        var variable = element.Root();
        var message = allowed == 0
            ? $"`{variable.Name}` is {Value(variable.Type)}, not an array, so it cannot be indexed"
            : $"`{variable.Name}` has {Wording.Count(allowed, "dimension")}, not {element.Indexes.Length}";
        return Error(element.Span, message) with { Notes = [new(variable.Span, "declared here")] };
    }

    public static Diagnostic NoSuchField(Field field, bool suggests)
    {
        var variable = field.Root();
        if (variable.Type is not RecordType record)
        {
            var message = $"`{variable.Name}` is {Value(variable.Type)}, not a record, so it has no fields";
            return Error(field.Span, message) with { Notes = [new(variable.Span, "declared here")] };
        }
        var names = record.Fields.Select(each => each.Name);
        return Error(field.Name.Span, $"`{record.Name}` has no field named `{field.Name.Text}`") with
        {
            Notes = [new(record.Span, "declared here")],
            Help = !suggests || record.Fields.IsEmpty ? null
                : Spelling.Suggest(field.Name.Text, names)
                    ?? $"it has {Wording.List(names.Select(Wording.Quote), "and")}",
        };
    }

    /// <summary>"an `int`", "an array of type `row`".</summary>
    /// <param name="beside">A type that the sentence has already named.</param>
    private static string Value(CourseType type, CourseType? beside = null) => type.Basis switch
    {
        _ when type.Name == beside?.Name => $"a value of another type named `{type.Name}`",
        Basis.Boolean => "a truth value",
        Basis.Nil => "`nil`",
        Basis.Array when !type.Span.IsNone => $"an array of type `{type.Name}`",
        Basis.Record => $"a record of type `{type.Name}`",
        _ when !type.Span.IsNone => $"a value of type `{type.Name}`",
        _ => $"{(type.Name[0] is 'a' or 'i' ? "an" : "a")} `{type.Name}`",
    };

    private static ImmutableArray<Note>? Namesakes(CourseType one, CourseType other)
    {
        if (one.Name != other.Name)
            return null;
        var (earlier, later) = one.Span.Start < other.Span.Start ? (one, other) : (other, one);
        return NameErrors.DeclaredAt(earlier.Span, $"one `{one.Name}` is declared here")
            .AddRange(NameErrors.DeclaredAt(later.Span, $"another `{one.Name}` is declared here"));
    }

    private static string? WhyNot(CourseType found, CourseType wanted) => (found.Basis, wanted.Basis) switch
    {
        (Basis.Real, Basis.Int) =>
            "an integer is converted to a real number where one is needed, but never the reverse",
        (Basis.Array, Basis.Array) when found.Span.IsNone && wanted.Span.IsNone =>
            "two arrays are of one type only if they have the same length and the same type of element",
        (Basis.Nil, _) => "only an array can be `nil`",
        (Basis.String, Basis.Int) => "`ord(s)` gives the code of a string's first character",
        (Basis.Int, Basis.String) => "`chr(i)` gives the character with a code",
        _ => Renamed(found, wanted) ?? (wanted.IsAggregate ? null : PartsHelp(found)),
    };

    private static string? Renamed(CourseType first, CourseType second) =>
        first.Basis == second.Basis || (first.IsNumber && second.IsNumber)
            ? "each type declaration makes a new type, which does not mix with any other; declare both with one type"
            : null;

    private static string? PartsHelp(CourseType type) => type.Basis switch
    {
        Basis.Array => "pick one element with `[...]`",
        Basis.Record => "pick one field with `.`",
        Basis.Boolean => "the result of a comparison can only be tested, by `if`, `while`, `&` or `|`",
        _ => null,
    };

    private static Diagnostic Error(Span span, string message) => new(Category.Semantic, span, message);
}
