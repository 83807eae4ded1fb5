using System.Buffers.Binary;
using System.Text;

namespace Tiger.Backend;

internal enum DatumKind
{
    /// <summary>A global of the program: one word, which starts as zero.</summary>
    Global,

    /// <summary>Zeroed bytes that the back end works in.</summary>
    Scratch,

    /// <summary>A Tiger string: its length, its bytes and at least one zero byte.</summary>
    String,

    /// <summary>Bytes without a length, and then a zero byte.</summary>
    Message,
    Real,

    /// <summary>All 256 one-byte strings, of eight bytes each.</summary>
    Characters,

    /// <summary>The word that holds the <see cref="Ir.Platform"/>. Only the start-up code writes it.</summary>
    Platform,

    /// <summary>Words that tell the garbage collector about the program.</summary>
    Table,
}

/// <summary>A piece of static data at a known address. Instructions reach it by its offset from $gp.</summary>
internal sealed record Datum(string Label, DatumKind Kind, int Address, byte[] Bytes) : Detail
{
    public int Offset => Address - StaticData.GlobalPointer;

    public int End => Address + Bytes.Length;

    /// <summary>Whether it is a global that holds a reference.</summary>
    public bool IsRoot { get; init; }

    /// <summary>The words, by their index, that hold the address of an instruction in place of their bytes.</summary>
    public ImmutableArray<(int Word, CodeLabel Label)> Labels { get; init; } = [];

    /// <summary>Whether it passes an argument for which there is no register.</summary>
    public bool IsArgumentWord => Kind == DatumKind.Scratch && Label.StartsWith("argument", StringComparison.Ordinal);

    public bool IsVariable => Kind is DatumKind.Global or DatumKind.Scratch;
}

/// <summary>The data segment. We lay it out ourselves, so that the first 64 KB lie within reach of $gp.</summary>
/// <param name="End">The address of the next datum.</param>
internal sealed record StaticData(ImmutableArray<Datum> Items, int End)
{
    public const int Start = 0x1000_0000;
    public const int GlobalPointer = 0x1000_8000;

    /// <summary>The table of one-byte strings lies at $gp, and this shift of a byte gives its offset.</summary>
    public const int CharacterShift = 3;

    public const string CharacterTable = "characters";

    public static StaticData Empty { get; } = new([], Start);

    /// <summary>In bytes. A spare word at the end lets a string be read by whole words.</summary>
    public int Size => Items.Select(datum => datum.End).Append(End).Max() - Start + 4;
}

/// <summary>Adds to the static data. Asking twice for the same thing gives the same datum.</summary>
internal sealed class DataBuilder(StaticData data)
{
    private const int TableBytes = 256 << StaticData.CharacterShift;

    private readonly List<Datum> items = [.. data.Items];
    private readonly Dictionary<Global, Datum> globals = [];
    private readonly Dictionary<Constant, Datum> constants = [];
    private readonly Dictionary<string, Datum> messages = [];
    private readonly Dictionary<(string Name, int Bytes), Datum> scratches = [];
    private int end = data.End;
    private Datum? characters;
    private Datum? platform;

    public StaticData Build() => new([.. items], end);

    /// <summary>Call it before asking for any string, as the one-byte literals must be the table's entries.</summary>
    public void AddCharacterTable()
    {
        var bytes = new byte[TableBytes];
        for (var code = 0; code < 256; code++)
            Encode(new Text($"{(char)code}")).CopyTo(bytes, code << StaticData.CharacterShift);
        characters = new(StaticData.CharacterTable, DatumKind.Characters, StaticData.GlobalPointer, bytes);
        items.Add(characters);
    }

    public Datum Of(Global global) => Once(globals, global, () =>
    {
        var word = Place($"var.{Names.Plain(global.Name)}", DatumKind.Global, new byte[4]);
        return Add(word with { IsRoot = global.Kind == Kind.Reference });
    });

    public Datum Of(Real real) => Once(constants, real, () => Add(Place("real", DatumKind.Real, Word(real.Bits))));

    public Datum Of(Text text) => Once(constants, text, () =>
    {
        var bytes = Encode(text);
        if (characters is null || text.Bytes.Length != 1)
            return Add(Place("str", DatumKind.String, bytes));
        var offset = text.Bytes[0] << StaticData.CharacterShift;
        return new($"{characters.Label}+{offset}", DatumKind.String, characters.Address + offset, bytes);
    });

    public Datum Message(string text) =>
        Once(messages, text, () => Add(Place("message", DatumKind.Message, [.. Encoding.UTF8.GetBytes(text), 0])));

    /// <summary>There is one in a program, even if an earlier builder added it.</summary>
    public Datum Platform() => platform ??= items.Find(datum => datum.Kind == DatumKind.Platform)
        ?? Add(Place("platform", DatumKind.Platform, Word((int)Ir.Platform.Spim)));

    public Datum Scratch(string name, int bytes = 4) =>
        Once(scratches, (name, bytes), () => Add(Place(name, DatumKind.Scratch, new byte[bytes])));

    /// <summary>Each call adds a new one.</summary>
    public Datum Table(string name, int[] words, params ImmutableArray<(int Word, CodeLabel Label)> labels) =>
        Add(Place(name, DatumKind.Table, [.. words.SelectMany(Word)]) with { Labels = labels });

    private static Datum Once<TKey>(Dictionary<TKey, Datum> known, TKey key, Func<Datum> make)
        where TKey : notnull
    {
        if (!known.TryGetValue(key, out var datum))
        {
            datum = make();
            known[key] = datum;
        }
        return datum;
    }

    private static byte[] Encode(Text text) => [.. Word(text.Bytes.Length), .. Encoding.Latin1.GetBytes(text.Bytes), 0];

    private static byte[] Word(int value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, value);
        return bytes;
    }

    private Datum Add(Datum datum)
    {
        items.Add(datum);
        end = (datum.End + 3) & ~3;
        return datum;
    }

    /// <summary>A datum at the next address that leaves room for the table of one-byte strings.</summary>
    private Datum Place(string name, DatumKind kind, byte[] bytes)
    {
        var overlapsTable = end <= StaticData.GlobalPointer && end + bytes.Length > StaticData.GlobalPointer;
        return new($"{name}.{items.Count}", kind, overlapsTable ? StaticData.GlobalPointer + TableBytes : end, bytes);
    }
}
