using Tiger.Ir.Course;

namespace Tiger.Syntax;

/// <summary>What one quick look at a text says about its dialect, before any lexer has been chosen.</summary>
internal sealed class DialectClues
{
    private readonly string text;
    private int position;
    private int lets;
    private bool hasTerminators;
    private bool hasMainCall;
    private bool hasStrings;
    private bool hasSignsOfFloat;
    private int courseKeywords;
    private int courseOnlyPairs;
    private int signsOfAppel;
    private bool isInHeader;
    private bool followsVariableName;

    public DialectClues(string text)
    {
        this.text = text;
        var previous = Next();
        FirstToken = new(position - previous.Length, position);
        StartsWithLet = previous is "let";
        Note([], previous);
        var token = Next();
        StartsMainLet = previous is "main" && token is "let";
        for (; !token.IsEmpty; token = Next())
        {
            Note(previous, token);
            previous = token;
        }
    }

    public Span FirstToken { get; }

    public bool StartsWithLet { get; }

    public bool StartsMainLet { get; }

    /// <summary>
    /// Whether it has <c>begin</c>, <c>endif</c> or <c>enddo</c>, which are only names in Appel's Tiger.
    /// </summary>
    public bool HasCourseKeywords => courseKeywords > 0;

    /// <summary>Whether it has too much of the course's syntax to be Appel's Tiger with a slip or two.</summary>
    public bool IsPlainlyCourse => HasCourseKeywords
        ? courseKeywords + courseOnlyPairs > signsOfAppel
        : courseOnlyPairs >= 2 && signsOfAppel == 0;

    /// <summary>
    /// The likeliest of the course's dialects; null for Appel's Tiger, where <c>;</c> only separates.
    /// </summary>
    public CourseRules? Guess =>
        StartsMainLet ? CourseRules.Float
        : !hasTerminators ? null
        : !StartsWithLet ? (hasMainCall ? CourseRules.Fixed : null)
        : !hasStrings && (hasSignsOfFloat || lets > 1) ? CourseRules.Float
        : CourseRules.String;

    private void Note(ReadOnlySpan<char> previous, ReadOnlySpan<char> token)
    {
        lets += token is "let" ? 1 : 0;
        courseOnlyPairs += previous is ";" && token is "in" or "var" or "type" or "function" ? 1 : 0;
        hasTerminators |= previous is ";" && token is "end" or "in";
        hasMainCall |= previous is "main" && token is "(";
        hasStrings |= token is "string" or "nil" or ['"', ..];
        courseKeywords += token is "begin" or "endif" or "enddo" ? 1 : 0;
        NoteSignOfAppel(previous, token);
        hasSignsOfFloat |= token is "float" or "record" or "**" or "==" or "!=" or "printf" or "readi" or "readf"
            || (previous is "in" && token is "begin") || (previous is [>= '0' and <= '9', ..] && token is ".");
    }

    /// <summary>A brace, <c>array of</c>, a variable without a type, or a function's body after <c>=</c>.</summary>
    private void NoteSignOfAppel(ReadOnlySpan<char> previous, ReadOnlySpan<char> token)
    {
        var isSign = token is "{" || (previous is "array" && token is "of")
            || (followsVariableName && token is ":=") || (isInHeader && token is "=");
        signsOfAppel += isSign ? 1 : 0;
        followsVariableName = previous is "var";
        isInHeader = token is "function" || (isInHeader && token is not ("=" or "begin" or ";"));
    }

    /// <summary>The next word, string or symbol; empty at the end.</summary>
    private ReadOnlySpan<char> Next()
    {
        SkipSpaceAndComments();
        var rest = text.AsSpan(position);
        var length = rest switch
        {
            [] => 0,
            ['"', ..] => LengthOfString(rest),
            ['*', '*', ..] or ['=' or '!' or ':', '=', ..] => 2,
            _ => Math.Max(1, LengthOfWord(rest)),
        };
        position += length;
        return rest[..length];
    }

    private void SkipSpaceAndComments()
    {
        while (position < text.Length)
        {
            var rest = text.AsSpan(position);
            if (char.IsWhiteSpace(rest[0]))
                position++;
            else if (rest is ['/', '*', .. var comment])
                position += comment.IndexOf("*/") is >= 0 and var length ? length + "/**/".Length : rest.Length;
            else
                return;
        }
    }

    private static int LengthOfWord(ReadOnlySpan<char> rest)
    {
        var length = 0;
        while (length < rest.Length && (char.IsAsciiLetterOrDigit(rest[length]) || rest[length] == '_'))
            length++;
        return length;
    }

    private static int LengthOfString(ReadOnlySpan<char> rest)
    {
        var length = 1;
        while (length < rest.Length && rest[length] is not ('"' or '\n'))
            length += rest[length] == '\\' ? 2 : 1;
        return Math.Min(length + 1, rest.Length);
    }
}
