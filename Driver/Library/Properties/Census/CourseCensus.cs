using Tiger.Generators;
using Tiger.Ir.Course;

namespace Tiger.Driver;

/// <summary>Finds the features that the text of a typed program in one of the course's dialects uses.</summary>
internal static class CourseCensus
{
    public static Features Of(Scope program)
    {
        var found = Features.None;
        program.ForEachNode((node, function) => found |= OfForm(node, function) | OfEmptyBody(node));
        return found;
    }

    private static Features OfForm(Node node, Symbol? function) => node switch
    {
        ConstantValue e => Census.OfConstant(e.Value),
        Operation { Infix: Infix.Divide } => Features.Division,
        Operation { Infix: Infix.And or Infix.Or } => Features.Logic,
        Operation { Left.Type.Basis: Basis.String } => Features.Strings | Features.StringComparison,
        VariableUse { Type.Basis: Basis.String } => Features.Strings,
        VariableUse { Type.Basis: Basis.Real } => Features.Reals,
        Element => Features.Arrays,
        Field => Features.Records,
        WhileLoop => Features.WhileLoops,
        ForLoop => Features.ForLoops,
        BreakStatement => Features.Break,
        FunctionDeclaration { Name.Text: not "main" } d => Features.Functions
            | Census.If(function is { Name: not "main" }, Features.NestedFunctions)
            | Census.If(d.Parameters.Length > Census.ArgumentRegisters, Features.ManyArguments),
        FunctionCall { Name.Symbol.Routine: { } routine } => Census.OfRoutine(routine),
        FunctionCall e => Census.If(e.Name.Symbol == function, Features.Recursion),
        _ => Features.None,
    };

    private static Features OfEmptyBody(Node node) => Census.If(
        node is IfStatement { Then: [] } or LoopStatement { Body: [] } or FunctionDeclaration { Body: [] }
            or Scope { Body: [] },
        Features.Rulings);
}
