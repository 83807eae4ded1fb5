using Tiger.Generators;
using Tiger.Ir.Appel;

namespace Tiger.Driver;

/// <summary>Finds the features that the text of a typed program of Appel's family uses.</summary>
/// <param name="ignored">The names of functions whose bodies do not count, unless they use what is left open.</param>
internal sealed class AppelCensus(AppelRules rules, ImmutableArray<string> ignored)
{
    private Features found;

    public Features Of(Exp program)
    {
        Visit(program, new Surroundings([], [], IsCondition: false, MayBreak: false));
        return found;
    }

    private void Visit(Node node, Surroundings around)
    {
        var before = found;
        found |= OfForm(node, around) | OfDeclarations(node, around) | OfNil(node);
        var inner = around with
        {
            Names = around.Names.Union(DeclaredWithin(node)),
            Functions = node is FunctionDec function ? around.Functions.Add(function.Name.Symbol) : around.Functions,
        };
        foreach (var child in node.Children())
        {
            var mayBreak = MayBreak(child, node, around);
            Visit(child, inner with { IsCondition = IsCondition(child, node), MayBreak = mayBreak });
        }
        if (node is FunctionDec { Name.Text: var name } && around.Functions.IsEmpty && ignored.Contains(name))
            found = before | (found & ~Features.Fair);
    }

    private Features OfForm(Node node, Surroundings around) => node switch
    {
        IntExp e => Census.OfConstant(new Integer(e.Value)),
        StringExp e => Census.OfConstant(new Text(e.Bytes)),
        InfixExp { Operator: Infix.Divide } => Features.Division,
        InfixExp { Operator: Infix.And or Infix.Or } =>
            Features.Logic | Census.If(!around.IsCondition && !rules.LogicIsBoolean, Features.LogicValues),
        InfixExp e when e.Left.Type == TigerType.String => Features.Strings | Features.StringComparison,
        VarDec or FieldDec or IfExp when node.Type == TigerType.String => Features.Strings,
        WhileExp => Features.WhileLoops,
        ForExp => Features.ForLoops,
        BreakExp => Features.Break | Census.If(!around.MayBreak, Features.Rulings),
        ArrayDec => Features.Arrays,
        RecordDec d => Features.Records | Census.If(d.Fields.IsEmpty, Features.Rulings),
        ClassDec => Features.Objects,
        FunctionDec { Name.Text: "_main" } or FunctionDec { Body: PrimitiveExp } => Features.None,
        FunctionDec d => Features.Functions
            | Census.If(around.Functions.Any(outer => outer?.Name != "_main"), Features.NestedFunctions)
            | Census.If(d.Parameters.Length > Census.ArgumentRegisters, Features.ManyArguments),
        CallExp { Function.Symbol.Routine: { } routine } e => OfLibrary(routine, e),
        CallExp { Function.Symbol: { } callee } e =>
            Census.If(around.Functions.Contains(callee) || callee.Span.Start > e.Span.Start, Features.Recursion),
        LetExp { Declarations.IsEmpty: true, IsImplicit: false } => Features.Rulings,
        _ => Features.None,
    };

    private Features OfLibrary(Routine routine, CallExp call) => routine switch
    {
        Routine.PrintInt => Census.If(rules == AppelRules.Appel, Features.Printi),
        Routine.PrintLine or Routine.PrintIntLine or Routine.GetLine => Features.Rulings,
        Routine.Exit => Features.Exit | Census.If(call.Arguments is not [IntExp { Value: < 128 }], Features.Rulings),
        _ => Census.OfRoutine(routine),
    };

    /// <summary>To hide a name of an outer scope is settled. To declare one twice in a <c>let</c> is not.</summary>
    private static Features OfDeclarations(Node node, Surroundings around)
    {
        var names = DeclaredWithin(node).ToList();
        return Census.If(names.Exists(around.Names.Contains), Features.Shadowing)
            | Census.If(names.Distinct().Count() < names.Count, Features.Rulings);
    }

    /// <summary>A <c>nil</c> is settled where it stands beside its type, and not as a branch or result.</summary>
    private static Features OfNil(Node node)
    {
        var givesType = node is VarDec or AssignExp or InfixExp or CallExp or MethodCallExp or FieldValue;
        return Census.If(!givesType && node.Children().Any(child => child is NilExp), Features.Rulings);
    }

    private static IEnumerable<string> DeclaredWithin(Node node) =>
        from declaration in node switch
        {
            LetExp e => e.Declarations.Where(each => each is not TypeBatch).SelectMany(Tree.Declared),
            FunctionDec or ForExp => node.Declared(),
            _ => [],
        }
        select declaration.Name.Text;

    private static bool IsCondition(Node child, Node parent) => parent switch
    {
        IfExp e => ReferenceEquals(child, e.Test),
        WhileExp e => ReferenceEquals(child, e.Test),
        _ => parent is InfixExp { Operator: Infix.And or Infix.Or } or CallExp { Function.Symbol.Routine: Routine.Not },
    };

    /// <summary>Which loop a <c>break</c> leaves from a loop's heading, or from a declaration, is a ruling.</summary>
    private static bool MayBreak(Node child, Node parent, Surroundings around) => parent switch
    {
        WhileExp e => ReferenceEquals(child, e.Body),
        ForExp e => ReferenceEquals(child, e.Body),
        _ => around.MayBreak && parent is not Dec,
    };

    /// <param name="Names">Those that the scopes around a node declare.</param>
    /// <param name="Functions">Those that it lies in.</param>
    private sealed record Surroundings(
        ImmutableHashSet<string> Names, ImmutableList<Symbol?> Functions, bool IsCondition, bool MayBreak);
}
