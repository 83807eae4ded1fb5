using Tiger.Ir.Core;
using Tiger.Ir.Course;
using Tiger.Ir.QuadFiles;
using Tiger.Passes.Course;
using Tiger.Passes.QuadFiles;
using Scope = Tiger.Ir.Course.Scope;

namespace Tiger.Driver;

/// <summary>A program of any dialect as the course's quads.</summary>
internal static class QuadReport
{
    /// <param name="diagnostics">Gets an error if the format cannot express the program.</param>
    public static string Of(Il program, QuadFormat? wanted, DiagnosticBag diagnostics)
    {
        var file = program switch
        {
            CheckedQuadFile quads => quads.File,
            PlainLoops course => Write(course, diagnostics),
            _ => CoreToQuadFile.Write(((FullCore)program).Program, [], diagnostics),
        };
        if (diagnostics.HasErrors)
            return "";
        var isStatic = file.Format == QuadFormat.Static || program is PlainLoops { Rules.Shape: Shape.Functions };
        var format = wanted ?? (isStatic ? QuadFormat.Static : QuadFormat.Of2019);
        if (file.Format == QuadFormat.Static && format != QuadFormat.Static)
            file = LowerStaticFormat.Lower(file);
        if (file.Format != QuadFormat.Static && format == QuadFormat.Static)
        {
            // The first conversion gives the library its 2019 names, and renames the functions that would hide them.
            file = FormatConverter.Convert(file, QuadFormat.Of2019, diagnostics);
            file = StaticFormatWriter.Convert(file, GlobalsOf(program), diagnostics);
        }
        return diagnostics.HasErrors
            ? ""
            : new ParsedQuadFile(FormatConverter.Convert(file, format, diagnostics)).ToString();
    }

    private static QuadFile Write(PlainLoops course, DiagnosticBag diagnostics)
    {
        var core = new Elaborator(course.Rules.Shape == Shape.Functions ? WithMainInlined(course) : course.Program);
        var file = CoreToQuadFile.Write(core.Program, core.Arrays, diagnostics);
        return file with { Name = course.Program.Name?.Text ?? file.Name };
    }

    /// <summary>Makes the source's <c>main</c> that of the quads, unless a function calls it.</summary>
    private static Scope WithMainInlined(PlainLoops course)
    {
        var program = course.Program;
        var main = CallMain.MainOf(program)!;
        var isCalled = false;
        program.ForEachNode((node, caller) =>
            isCalled |= caller is not null && node is FunctionCall call && call.Name.Symbol == main.Name.Symbol);
        if (isCalled)
            return program;
        var body = new Scope([], main.Body, main.Span).RewriteBottomUp(node => node switch
        {
            ReturnStatement { Value: NoValue } n => CallMain.Exit(new Build(n.Span).Int(0), n.Span, course.Rules),
            ReturnStatement n => CallMain.Exit(n.Value, n.Span, course.Rules),
            _ => node,
        });
        var others = program.Declarations.RemoveAll(each => ReferenceEquals(each, main));
        return program with { Declarations = others, Body = [body] };
    }

    private static HashSet<string> GlobalsOf(Il program) => program is PlainLoops course
        ? [.. course.Program.Declarations.OfType<VariableDeclaration>().SelectMany(each => each.Names).Select(TextOf)]
        : [];

    private static string TextOf(Name name) => name.Text;
}
