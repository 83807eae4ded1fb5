using System.Text.RegularExpressions;

namespace Tiger.Driver;

/// <summary>Works out which names of an old listing stand under other numbers in a new one.</summary>
/// <remarks>
/// Printers number temporaries and labels in order, so dropping <c>t1</c> turns every <c>t2</c> into a <c>t1</c>.
/// A diff that took no account of that would bury the one real change.
/// </remarks>
internal sealed partial class Renumbering
{
    private readonly Dictionary<string, string> newNames = [];

    /// <param name="alike">Old and new lines that are the same but for their numbers. Each votes for its names.</param>
    public Renumbering(IEnumerable<(string Old, string New)> alike)
    {
        HashSet<string> taken = [];
        var votes = alike.SelectMany(lines => Names(lines.Old).Zip(Names(lines.New))).CountBy(pair => pair);
        foreach (var ((old, @new), _) in votes.OrderByDescending(vote => vote.Value))
        {
            if (!newNames.ContainsKey(old) && taken.Add(@new))
                newNames[old] = @new;
        }
    }

    /// <summary>The line with the numbers taken off its names.</summary>
    public static string Blur(string line) => Name().Replace(line, name => name.Groups["stem"].Value);

    /// <summary>An old line as the new listing would print it. A name that has gone matches nothing there.</summary>
    public string Apply(string line) => Name().Replace(line, name => newNames.GetValueOrDefault(name.Value, "\0"));

    private static IEnumerable<string> Names(string line) => Name().Matches(line).Select(name => name.Value);

    // t12, L3, B4, total or total.2. A string, or a register such as $t0, is all stem.
    [GeneratedRegex("""(?<stem>"(?:[^"\\]|\\.)*"|\$\w+)|\b(?<stem>[tLB])\d+\b|\b(?<stem>[A-Za-z_]\w*)(?:\.\d+)*""")]
    private static partial Regex Name();
}
