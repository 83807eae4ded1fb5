using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Makes a scope that may be entered many times use the same arrays again.</summary>
/// <remarks>
/// <code>
/// before:  let var a : row;    in … return a[0]; … end;
/// after:   let borrow a : row; in … release a; return a[0]; … release a; end;
/// </code>
/// The heap is never freed, so a million calls would otherwise need a million arrays. Each declaration keeps a list
/// of those that were given back, and makes a new one only when all are in use, as they are in a recursion.
/// An array can outlive its scope only where arrays are shared, and there only if its type is assigned or returned.
/// </remarks>
internal sealed class ReuseStorage()
    : Pass<PlainLoops, PlainLoops>("reuse-storage", "let a scope use the arrays of its last visit again")
{
    public override PlainLoops Run(PlainLoops input)
    {
        var escaping = input.Rules.WholeArrays == WholeArrays.Shared ? EscapingTypes(input.Program) : [];
        return new((Scope)Rewrite(input.Program, EarlyExits.None, repeats: false), input.Rules);

        Node Rewrite(Node node, EarlyExits exits, bool repeats)
        {
            if (node is Expression)
                return node;
            if (node is Scope scope && repeats)
                (node, exits) = Borrow(scope, exits, escaping);
            repeats |= node is Loop or FunctionDeclaration;
            return exits.Before(node.MapParts(part => Rewrite(part, exits.Inside(node), repeats)));
        }
    }

    private static HashSet<CourseType> EscapingTypes(Scope program)
    {
        HashSet<CourseType> types = [];
        program.ForEachNode((node, _) =>
        {
            if (((node as Assignment)?.Value ?? (node as ReturnStatement)?.Value) is { } value)
                types.Add(value.Type);
        });
        return types;
    }

    private static (Scope, EarlyExits) Borrow(Scope scope, EarlyExits exits, HashSet<CourseType> escaping)
    {
        var declarations = scope.Declarations
            .Select(each => each is VariableDeclaration d && CanBorrow(d, escaping) ? d with { Borrows = true } : each)
            .ToImmutableArray();
        var releases = declarations.OfType<VariableDeclaration>().Where(each => each.Borrows)
            .SelectMany(each => each.Names).Select(Statement (name) => new Release(name, name.Span)).ToList();
        if (releases.Count == 0)
            return (scope, exits);
        var body = Flow.CanReachEnd(scope.Body) ? scope.Body.AddRange(releases) : scope.Body;
        exits = releases.Aggregate(exits, (outer, release) => outer.Also(release));
        return (new(declarations, body, scope.Span), exits);
    }

    private static bool CanBorrow(VariableDeclaration variables, HashSet<CourseType> escaping)
    {
        var type = variables.Names[0].Symbol!.Type;
        return type is ArrayType && variables.Initial is not ConstantValue { Value: Nil } && !Escapes(type);

        bool Escapes(CourseType each) =>
            each is ArrayType array && (escaping.Contains(array) || Escapes(array.Element));
    }
}
