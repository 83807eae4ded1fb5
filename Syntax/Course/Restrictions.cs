using Tiger.Ir.Course;

namespace Tiger.Syntax.Course;

/// <summary>Reports, as syntax errors, what the one grammar takes but the dialect's own does not.</summary>
internal sealed class Restrictions(CourseRules rules, Action<Diagnostic> report)
{
    private readonly HashSet<Node> unvisited = new(ReferenceEqualityComparer.Instance);
    private int depth;

    /// <summary>A function's body holds one or more blocks, and nothing else.</summary>
    /// <param name="next">The token after the blocks that the body starts with.</param>
    public static Diagnostic? AfterBlocks(int blocks, Token next)
    {
        const string Help = "write `begin begin ... end; end;`, with declarations and statements in the inner block";
        return next.Kind != TokenKind.End
            ? Error(next.Span, "expected `begin`: a function's body holds only blocks", Help)
            : blocks == 0 ? Error(next.Span, "a function's body needs at least one block", Help) : null;
    }

    /// <param name="fragments">What syntax errors may have kept out of the tree, parts before wholes.</param>
    public void Check(Scope program, IReadOnlyList<Node> fragments)
    {
        unvisited.UnionWith(fragments);
        var global = program.Declarations.OfType<VariableDeclaration>().FirstOrDefault();
        if (rules.Shape == Shape.Blocks && global is not null)
        {
            report(Error(
                Start(global),
                $"{rules.Name} has no global variables",
                "declare it at the start of a block, and pass it as an argument"));
        }
        Visit(program, program);
        foreach (var fragment in fragments.Reverse().Where(unvisited.Contains))
            Visit(fragment, program);
    }

    private void Visit(Node node, Node whole)
    {
        unvisited.Remove(node);
        if (depth == DeepStack.TreeDepth)
        {
            report(Limits.TreeTooDeep(Start(node)));
            return;
        }
        if (!IsCallInItsPlace(node, whole) && Fault(node) is { } error)
            report(error);
        depth++;
        node.ForEachPart(part => Visit(part, node));
        depth--;
    }

    private static bool IsCallInItsPlace(Node part, Node whole) => part is FunctionCall && whole switch
    {
        AssignStatement { Targets: [_] } assignment => ReferenceEquals(assignment.Value, part),
        _ => whole is CallStatement,
    };

    private Diagnostic? Fault(Node node) => node switch
    {
        FunctionCall n => Error(n.Span, "a call cannot be part of an expression",
            $"call it in a statement of its own, `t := {n.Name.Text}(...);`, and use `t` here"),
        Negation n when !rules.HasNegation =>
            Error(Start(n), $"{rules.Name} has no unary minus", "subtract from zero: `0 - x`"),
        AssignStatement { Targets: [_, var second, ..] } when !rules.ChainsAssignments =>
            Error(second.Span, $"{rules.Name} does not chain assignments", "write a statement for each"),
        AssignStatement n when n.Targets.FirstOrDefault(each => !IsPlace(each)) is { } target =>
            Error(target.Span, "only a variable, an element or a field can be assigned", null),
        Element n => InElement(n),
        Scope n => InOrder(n.Declarations),
        TypeDeclaration n => InDefinition(n.Definition),
        VariableDeclaration n => InUse(n.Type) ?? InInitialiser(n.Initial),
        FunctionDeclaration n =>
            n.Parameters.Select(each => InUse(each.Type)).OfType<Diagnostic>().FirstOrDefault() ?? InUse(n.Result),
        _ => null,
    };

    // A call has a message of its own.
    private static bool IsPlace(Expression target) => target is VariableUse or Element or Field or FunctionCall;

    private Diagnostic? InElement(Element element)
    {
        if (element.Indexes.Length > rules.Dimensions)
            return TooManyDimensions(element.Indexes[rules.Dimensions]);
        if (!rules.HasSimpleIndexes || element.Indexes.All(index => NotSimple(index) is null))
            return null;
        return Error(
            element.Indexes.Select(NotSimple).OfType<Span>().First(),
            $"an index in {rules.Name} holds only names, integers, `+`, `-` and `*`",
            "compute it in a variable first");
    }

    private static Span? NotSimple(Expression index)
    {
        Span? found = null;
        for (; index is Operation { Infix: Infix.Plus or Infix.Minus or Infix.Times } operation; index = operation.Left)
            found = NotSimple(operation.Right) ?? found;
        return index is VariableUse or ConstantValue { Value: Integer }
            ? found
            : (index as Operation)?.At ?? index.Span;
    }

    private static Diagnostic? InOrder(ImmutableArray<Declaration> declarations)
    {
        string[] kinds = ["type", "variable", "function"];
        foreach (var (earlier, later) in declarations.Zip(declarations.Skip(1)))
        {
            if (Rank(later) < Rank(earlier))
            {
                return Error(Start(later), $"a {kinds[Rank(later)]} cannot be declared after a {kinds[Rank(earlier)]}",
                    "the types come first, then the variables, then the functions");
            }
        }
        return null;

        static int Rank(Declaration each) => each is TypeDeclaration ? 0 : each is VariableDeclaration ? 1 : 2;
    }

    private Diagnostic? InDefinition(TypeSyntax definition)
    {
        if (definition is ArrayTypeSyntax array && array.Lengths.Length > rules.Dimensions)
            return TooManyDimensions(array.Lengths[rules.Dimensions]);
        var renamed = rules.RenamingKeepsType ? null : (definition as NamedTypeSyntax)?.Name;
        var basis = (definition as ArrayTypeSyntax)?.Element ?? renamed;
        var made = rules.RenamingKeepsType ? "an array" : "a type";
        return !rules.Has("int") || basis is null || rules.Has(basis.Text) ? null : Error(
            basis.Span,
            $"expected `int` or `{rules.Real!.Name}`, found `{basis.Text}`",
            $"{made} in {rules.Name} is made directly from one of the two");
    }

    private Diagnostic? InUse(TypeSyntax? type) => type is not ArrayTypeSyntax ? null
        : rules.HasArraysInPlace ? InDefinition(type)
        : Error(
            type.Span, "expected the name of a type", "name the array type first: `type row = array [...] of ...;`");

    private Diagnostic? InInitialiser(Expression? initial) => initial switch
    {
        null or ConstantValue => null,
        Negation when !rules.HasNegation => null,
        _ => Error(
            initial.Span,
            $"an initial value must be a literal{(initial is Negation ? ", without a sign" : "")}",
            "assign anything else in a statement"),
    };

    private Diagnostic TooManyDimensions(Expression extra) =>
        Error(extra.Span, $"an array in {rules.Name} has at most {Wording.Count(rules.Dimensions, "dimension")}", null);

    private static Span Start(Node node) => node switch
    {
        VariableDeclaration n => new(node.Span.Start, node.Span.Start + n.Keyword.Length),
        TypeDeclaration => new(node.Span.Start, node.Span.Start + "type".Length),
        _ => new(node.Span.Start, node.Span.Start + 1),
    };

    private static Diagnostic Error(Span span, string message, string? help) =>
        new(Category.Syntax, span, message) { Help = help };
}
