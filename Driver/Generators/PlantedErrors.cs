using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

/// <summary>Spoils a valid program, by putting one mistake in the place of an expression or a statement.</summary>
internal static class PlantedErrors
{
    public const string Opening = "/* planted */ (", Closing = ") /* end */";

    private static readonly Dictionary<Sort, string[]> SemanticMistakes = new()
    {
        [Sort.Int] =
        [
            "1 + \"one\"", "\"a\" * 2", "-\"a\"", "1 < \"a\"", "nil = nil", "() = ()", "1 & ()", "size(7)", "ord()",
            "size(\"a\", \"b\")", "undeclared", "undeclared(1)", "if 1 then 2 else \"3\"", "if \"a\" then 1 else 2",
            "let var v: int := \"a\" in v end", "let var v := 0 in v[0] end", "let var v := 0 in v.x end",
            "let function f(): int = \"a\" in f() end", "let type r = {x: int} var v := r {x = 1} in v.y end",
            "let type a = array of int type b = array of int var v: a := b [1] of 0 in v[0] end",
        ],
        [AppelSorts.Str] = ["chr(\"a\")", "concat(\"a\", 1)", "substring(\"a\", 0)", "if 1 then \"a\" else 0"],
        [Sort.Statement] =
        [
            "print(1)", "if 1 then 2", "while 0 do 1", "while \"a\" do ()", "for i := 0 to \"a\" do ()",
            "for i := 0 to 1 do i := 2", "let var v := nil in end", "let var v := 0 in v := \"a\" end",
            "let function f() = break in end", "let function f() = 1 in end", "let type t = t in end",
            "let type a = array of int in a [1] of \"a\"; () end", "let type r = {x: int} in r {y = 1}; () end",
        ],
    };

    /// <summary>They stand for a number, and are lexical or syntax errors.</summary>
    private static readonly string[] MistakesOfForm =
        ["1 +", "1 < 2 < 3", "1 2", "1 # 2", "size(\"\\q\")", "if 1 then"];

    private static readonly string[] CourseMistakes =
    [
        "undeclared := 1;", "undeclared(1);", "printi(undeclared);", "printi(1, 2);", "printi();", "printi(1.5);",
        "printi(1 +);", "printi(1) printi(2);", "printi(1 ? 2);", "if 1 < 2 printi(1); endif;",
    ];

    private static readonly string[] QuadMistakes = ["goto, nowhere", "call, undeclared", "multiply, 1, 2, 3"];

    /// <summary>The text by which a mistake shows that it needs a feature.</summary>
    private static readonly (string Text, Features Feature)[] Clues =
    [
        ("array", Features.Arrays), ("[", Features.Arrays), ("{", Features.Records), (".x", Features.Records),
        ("nil", Features.Records), ("function", Features.Functions), ("while", Features.WhileLoops),
        ("for ", Features.ForLoops), ("break", Features.Break), ("&", Features.Logic), ("size", Features.Strings),
        ("ord(", Features.Strings),
    ];

    /// <param name="ofAnyPhase">Whether the error may be lexical or one of syntax, and not only semantic.</param>
    public static Gen<Code> InAppel(Code program, Features allowed, bool ofAnyPhase) =>
        from victim in Among(program.Subterms().Index().Where(each => SemanticMistakes.ContainsKey(each.Item.Sort)))
        let sort = victim.Item.Sort
        let mistakes = SemanticMistakes[sort].Concat(ofAnyPhase && sort == Sort.Int ? MistakesOfForm : [])
        from mistake in Among(mistakes.Where(each => KeepsWithin(each, allowed)))
        select program.Replace(victim.Index, Code.Word(sort, Opening + mistake + Closing));

    public static Gen<Code> InCourse(Code program) =>
        ForStatement(program, CourseMistakes.Select(mistake => $"{mistake} /* planted */"));

    public static Gen<Code> InQuads(Code program) => ForStatement(program, QuadMistakes);

    private static bool KeepsWithin(string mistake, Features allowed) =>
        Clues.All(clue => allowed.HasFlag(clue.Feature) || !mistake.Contains(clue.Text, StringComparison.Ordinal));

    private static Gen<Code> ForStatement(Code program, IEnumerable<string> mistakes) =>
        from victim in Among(program.Subterms().Index().Where(each => each.Item.Sort == Sort.Statement))
        from mistake in Among(mistakes)
        select program.Replace(victim.Index, Code.Word(Sort.Statement, mistake));
}
