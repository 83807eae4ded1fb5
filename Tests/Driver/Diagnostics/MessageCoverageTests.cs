using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Tiger.Tests;

/// <summary>Every message about a program has a snapshot, so that it has been read as a user sees it.</summary>
internal sealed class MessageCoverageTests
{
    /// <summary>A shorter piece of text is a name or a symbol, and would be found by chance.</summary>
    private const int ShortestPhrase = 12;

    private static readonly string[] Projects = ["Ir", "Syntax", "Passes", "Backend", "Driver"];

    [Test]
    public void EachPhraseOfEachMessageIsInASnapshot()
    {
        var snapshots = string.Concat(FilesIn("fixtures/errors", "*.stderr").Select(File.ReadAllText));
        var phrases = Projects.SelectMany(project => FilesIn(project, "*.cs")).SelectMany(PhrasesIn).ToList();
        var unseen = phrases.Where(phrase => !snapshots.Contains(phrase.Text, StringComparison.Ordinal));

        Assert.That(phrases, Has.Count.GreaterThan(100));
        Assert.That(
            string.Concat(unseen.Select(phrase => $"{phrase.File}: {phrase.Text}\n")),
            Is.Empty,
            "Add a program that provokes each to fixtures/errors, and run `make regenerate`.");
    }

    private static string[] FilesIn(string folder, string pattern) =>
        Directory.GetFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories);

    /// <summary>The fixed text in the code of a file that makes a diagnostic.</summary>
    private static IEnumerable<(string File, string Text)> PhrasesIn(string path)
    {
        var code = File.ReadAllText(path);
        if (!code.Contains("Diagnostic", StringComparison.Ordinal))
            return [];
        return
            from token in CSharpSyntaxTree.ParseText(code).GetRoot().DescendantTokens()
            where token.IsKind(SyntaxKind.StringLiteralToken) || token.IsKind(SyntaxKind.InterpolatedStringTextToken)
            let text = token.ValueText.Replace("{{", "{").Replace("}}", "}").Trim()
            where text.Length >= ShortestPhrase && text.Contains(' ')
            where token.Parent!.Ancestors().Any(MakesDiagnostic) && !token.Parent.Ancestors().Any(ListsKeywords)
            select (Path.GetFileName(path), text);
    }

    private static bool ListsKeywords(SyntaxNode node) =>
        node is InvocationExpressionSyntax call && call.Expression.ToString() == "TokenKinds.Spelt";

    private static bool MakesDiagnostic(SyntaxNode node) => node switch
    {
        MethodDeclarationSyntax method => method.ReturnType.ToString() is "Diagnostic" or "Diagnostic?",
        InvocationExpressionSyntax call => call.Expression.ToString() is "diagnostics.Add" or "Error",
        BaseObjectCreationExpressionSyntax { ArgumentList.Arguments: [var first, ..] } =>
            first.ToString().StartsWith("Category.", StringComparison.Ordinal),
        _ => false,
    };
}
