using Tiger.Ir.Appel;
using Tiger.Syntax;
using Tiger.Syntax.Appel;

namespace Tiger.Passes.Appel;

/// <summary>Parses a program or a prelude, and with it every file that it imports.</summary>
/// <remarks>A file is parsed once, however often it is imported. After any error, no more files are read.</remarks>
internal sealed class FileParser(AppelRules rules, DiagnosticBag diagnostics)
{
    /// <summary>The files being parsed, each imported by the one below it.</summary>
    private readonly Stack<SourceFile> open = [];

    /// <summary>Each imported file's declarations, and its length with its own imports written out.</summary>
    private readonly Dictionary<SourceFile, (ImmutableArray<Dec> Declarations, long Length)> parsed = [];

    /// <summary>The length of all that has been imported, counting a file each time.</summary>
    private long importedLength;

    public Exp ParseProgram(Tokens tokens)
    {
        open.Push(tokens.File);
        return CheckDepth(Grammar.ParseProgram(tokens, rules, Import, diagnostics));
    }

    public ImmutableArray<Dec> ParsePrelude(SourceFile file) => DeclarationsIn(CheckDepth(ParseDeclarations(file)));

    private static ImmutableArray<Dec> DeclarationsIn(Exp file) => (file as LetExp)?.Declarations ?? [];

    private static Node? FirstBelow(Node node, int levels)
    {
        if (levels < 0)
            return node;
        foreach (var child in node is ImportDec import ? import.Contents.CastArray<Node>() : node.Children())
        {
            if (FirstBelow(child, levels - 1) is { } deep)
                return deep;
        }
        return null;
    }

    private Exp CheckDepth(Exp tree)
    {
        if (!diagnostics.HasErrors && FirstBelow(tree, DeepStack.TreeDepth) is { } node)
            diagnostics.Add(Limits.TreeTooDeep(node.Span));
        return tree;
    }

    private Exp ParseDeclarations(SourceFile file)
    {
        open.Push(file);
        var tree = Grammar.ParseDeclarations(Lex(file), rules, Import, diagnostics);
        open.Pop();
        return tree;
    }

    /// <summary>The lexer counts from the start of a text, so what it finds is moved to the file's place.</summary>
    private Tokens Lex(SourceFile file)
    {
        var found = new DiagnosticBag();
        var tokens = Lexer.Run(new(file.Name, file.Text), AppelLexicon.Of(rules), found);
        foreach (var error in found.InOrder())
        {
            var notes = error.Notes.Map(note => note with { Span = Move(note.Span) });
            diagnostics.Add(error with { Span = Move(error.Span), Notes = notes });
        }
        return new(file, tokens.Items.Map(token => token with { Span = Move(token.Span) }), tokens.Faults.Map(Move));

        Span Move(Span span) => new(file.Start + span.Start, file.Start + span.End);
    }

    private ImmutableArray<Dec> Import(string path, Span span)
    {
        if (diagnostics.HasErrors)
            return [];
        var importer = open.Peek();
        return importer.Map.Import(Path.Combine(Path.GetDirectoryName(importer.Name) ?? "", path)).Match(
            file => Import(file, span),
            refusal => Refuse(ImportErrors.Unreadable(refusal, span)));
    }

    private ImmutableArray<Dec> Import(SourceFile file, Span span)
    {
        if (open.Any(each => each.Name == file.Name))
            return Refuse(ImportErrors.Circular(file, [.. open.Reverse()], span));
        if (open.Count > Limits.ImportDepth)
            return Refuse(ImportErrors.TooDeep(span));

        var before = importedLength;
        var isKnown = parsed.TryGetValue(file, out var known);
        importedLength += isKnown ? known.Length : file.Text.Length;
        if (importedLength > Limits.SourceBytes)
            return Refuse(ImportErrors.TooLong(span));
        if (!isKnown)
        {
            var declarations = DeclarationsIn(ParseDeclarations(file));
            parsed[file] = (declarations, importedLength - before);
        }
        return parsed[file].Declarations;
    }

    private ImmutableArray<Dec> Refuse(Diagnostic error)
    {
        diagnostics.Add(error);
        return [];
    }
}
