using Tiger.Syntax.Appel;

namespace Tiger.Syntax;

using static TokenKind;

/// <summary>Finds what only a program in EPITA's Tiger would have.</summary>
/// <remarks>What merely breaks one of Appel's rules, as <c>() = ()</c> does, is no clue.</remarks>
internal static class EpitaClues
{
    /// <param name="program">The main file, in Appel's tokens.</param>
    public static bool AreIn(Tokens program)
    {
        if (program.Items[0].Kind is Var or TokenKind.Type or Function)
            return true;

        // EPITA's strings and escapes are faults to Appel's lexer, which then loses its way.
        var tokens = program.Faults.IsEmpty ? program.Items : Lex(program.File);
        if (program.File.Map.Prelude is { } prelude)
            tokens = Lex(prelude).AddRange(tokens);

        HashSet<string> called = [], declared = [];
        for (var index = 0; index < tokens.Length - 1; index++)
        {
            var (token, next) = (tokens[index], tokens[index + 1]);
            if (token.Kind == StringLiteral)
                continue;
            if (StartsEpitaForm(token.Text, next.Kind))
                return true;
            if (token.Kind == Function && IsEpitaFunction(next.Text))
                declared.Add(next.Text);
            if (IsEpitaFunction(token.Text) && next.Kind == LeftParen)
                called.Add(token.Text);
        }
        return !called.IsSubsetOf(declared);
    }

    private static ImmutableArray<Token> Lex(SourceFile file) =>
        Lexer.Run(new(file.Name, file.Text), AppelLexicon.Epita, new()).Items;

    private static bool StartsEpitaForm(string word, TokenKind next) => (word, next)
        is ("_main", _)
        or ("import", StringLiteral)
        or ("primitive" or "class" or "method" or "new", Identifier)
        or ("class", LeftBrace or Extends);

    private static bool IsEpitaFunction(string name) => name is "print_err" or "streq" or "strcmp";
}
