using Tiger.Ir.Appel;
using Tiger.Ir.Core;
using Tiger.Passes.Appel;
using Tiger.Syntax.Appel;

namespace Tiger.Passes;

/// <summary>The front end for the run-time library, which sees every <see cref="Routine"/> as <c>rt_name</c>.</summary>
internal static class LibraryFrontEnd
{
    public static FullCore Compile(SourceFile file)
    {
        var diagnostics = new DiagnosticBag();
        var routines = Enum.GetValues<Routine>().Select(each => Symbol.Of(RuntimeLibrary.Prefix + each.Name(), each));
        Pass[] passes =
        [
            new Lex(AppelLexicon.Rules, diagnostics),
            new Parse(diagnostics),
            new ResolveNames([.. routines], diagnostics),
            new CheckTypes(diagnostics),
            new CheckControl(diagnostics),
            new Elaborate(),
        ];

        Il program = new SourceText(file);
        foreach (var pass in passes)
        {
            program = pass.Apply(program);
            if (diagnostics.HasErrors && diagnostics.InOrder()[0] is var error)
                throw new InvalidOperationException($"{file.Name}:{file.LineOf(error.Span)}: {error.Message}");
        }
        return (FullCore)program;
    }
}
