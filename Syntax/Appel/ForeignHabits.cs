namespace Tiger.Syntax.Appel;

/// <summary>Syntax errors that come from writing another language, or from misspelling a keyword.</summary>
internal static class ForeignHabits
{
    /// <summary>Two of Tiger's symbols, written as one: the grammar stops at the first or at the second.</summary>
    public static Diagnostic? Symbol(Mismatch at) => Pair(at.Previous, at.Found) ?? Pair(at.Found, at[1]);

    /// <summary>A name that was meant as a keyword: the grammar stops at it, or just after it.</summary>
    public static Diagnostic? Word(Mismatch at)
    {
        foreach (var word in (Token[])[at.Found, at.Previous])
        {
            if (word.Kind == TokenKind.Identifier && AdviceOnWord(word.Text) is { } advice)
                return Blame(at, word, $"`{word.Text}` is not a keyword of Tiger", advice);
        }

        var keywords = AppelLexicon.Rules.Fixed.Where(kind => kind.IsKeyword());
        var declarers = at.Expected == SyntaxErrors.DeclarationOrIn ? TokenKinds.Spelt("var type function") : [];
        return Misspelt(at, at.Found, keywords.Where(at.Expects).Concat(declarers))
            ?? (at.StartsLine ? null : Misspelt(at, at.Previous, TokenKinds.Spelt("if while for let function")))
            ?? Misspelt(at, at.Found, [TokenKind.Else]);
    }

    private static Diagnostic? Misspelt(Mismatch at, Token word, IEnumerable<TokenKind> keywords) =>
        word.Kind == TokenKind.Identifier && word.Text.Length > 1
        && Spelling.Suggest(word.Text, keywords.Select(kind => kind.Spelling())) is { } suggestion
            ? Blame(at, word, "this is read as a name", suggestion)
            : null;

    private static Diagnostic Blame(Mismatch at, Token word, string remark, string help) => word == at.Found
        ? at.Plain() with { Label = remark, Help = help }
        : at.Plain() with { Notes = [new(word.Span, remark)], Help = help };

    private static Diagnostic? Pair(Token first, Token second)
    {
        if (first.Span.End != second.Span.Start || first.Kind < TokenKind.Comma || second.Kind < TokenKind.Comma)
            return null;
        var (text, span) = (first.Text + second.Text, first.Span.To(second.Span));
        return text == "*/" ? new(Category.Syntax, span, "this `*/` closes no comment")
            : AdviceOnSymbol(text) is { } help ? new(Category.Syntax, span, $"Tiger has no `{text}`") { Help = help }
            : null;
    }

    private static string? AdviceOnSymbol(string text) => text switch
    {
        "==" => "compare with a single `=`",
        "&&" => "\"and\" is a single `&`",
        "||" => "\"or\" is a single `|`",
        "=<" => "write `<=`",
        "=>" => "write `>=`",
        "><" => "write `<>`",
        "++" => "write `x := x + 1`",
        "+=" or "-=" or "*=" or "/=" => $"write `x := x {text[0]} ...`",
        "->" => "a field is written `record.field`, and a result type `: type`",
        "**" or "<<" or ">>" => "powers and shifts are written with `*`, `/` and a loop",
        _ => null,
    };

    private static string? AdviceOnWord(string word) => word switch
    {
        "and" => "write `&`",
        "or" => "write `|`",
        "mod" => "the remainder of `a / b` is `a - a / b * b`",
        "div" => "write `/`",
        "not" => "it is a function: write `not(...)`",
        "elif" or "elsif" or "elseif" => "write `else if`",
        "return" => "a function gives the value of its body, so leave `return` out",
        "new" => "a record is made with `name {field = value}`, and an array with `name [size] of value`",
        "downto" => "a `for` loop only counts up; use `while` to count down",
        "begin" or "endif" or "enddo" =>
            "Appel's Tiger groups with `(a; b)`; for a course's dialect, name it with `--dialect`",
        _ => null,
    };
}
