using Tiger.Generators;
using Tiger.Ir.QuadFiles;

namespace Tiger.Driver;

/// <summary>Finds the features that the text of a quad file uses.</summary>
internal static class QuadCensus
{
    public static Features Of(QuadFile file) => file.Functions.Select(Of).Union();

    private static Features Of(FileFunction function) =>
        Census.If(!function.IsMain, Features.Functions)
        | Census.If(function.Parameters.Length > Census.ArgumentRegisters, Features.ManyArguments)
        | Census.If(function.Variables.Any(each => each.Type.Kind == Kind.Real), Features.Reals)
        | Census.If(function.Variables.Any(each => each.Type.IsArray), Features.Arrays)
        | function.Lines.Select(line => OfOperation(line) | OfConstants(line)).Union();

    private static Features OfOperation(Line line) => line switch
    {
        { Opcode: Opcode.Div } => Features.Division,
        { Opcode: Opcode.And or Opcode.Or } => Features.Logic | Features.LogicValues,
        { Opcode: Opcode.Callr, Operands: [_, { Text: "readi" or "readf" or "geti" or "getf" or "getc" }] } =>
            Features.Input,
        _ => Features.None,
    };

    private static Features OfConstants(Line line) =>
        line.Data.Select(word => word.Value).OfType<Constant>().Select(Census.OfConstant).Union();
}
