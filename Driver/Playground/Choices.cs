using System.Text.Json.Nodes;
using Tiger.Ir.QuadFiles;
using Tiger.Syntax;
using Tiger.Syntax.Appel;
using Tiger.Syntax.Course;

namespace Tiger.Playground;

/// <summary>What the page offers in its menus, and what its editor needs to colour each dialect.</summary>
internal static class Choices
{
    public static JsonObject ToJson() => new()
    {
        ["dialects"] = Pool.Array(Enum.GetValues<Dialect>(), Describe),
        ["allocators"] = Pool.Array(Enum.GetValues<Allocator>(), allocator => allocator.Word()),
    };

    private static JsonObject Describe(Dialect dialect)
    {
        var lexicon = LexiconOf(dialect);
        var keywords = lexicon is null
            ? Enum.GetValues<Opcode>().Where(opcode => opcode != Opcode.Label).Select(opcode => opcode.Spelling())
            : lexicon.Fixed.Where(kind => kind.IsKeyword()).Select(kind => kind.Spelling());
        return new()
        {
            ["name"] = dialect.Word(),
            ["keywords"] = Pool.Array(keywords, keyword => keyword),
            ["commentsNest"] = lexicon?.CommentsNest ?? false,
        };
    }

    /// <summary>Null for quad files, which are read line by line.</summary>
    private static Lexicon? LexiconOf(Dialect dialect) => dialect switch
    {
        Dialect.Appel => AppelLexicon.Rules,
        Dialect.Epita => AppelLexicon.Epita,
        Dialect.Quads => null,
        _ => CourseLexicon.Of(PassTable.RulesOf(dialect)!),
    };
}
