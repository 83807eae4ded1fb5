namespace Tiger.Driver;

/// <summary>The colours of a message, as terminal escapes, or none.</summary>
internal readonly struct Palette(bool isColoured)
{
    public string Strong(string text) => Paint("1", text);

    public string Severity(Diagnostic diagnostic, string text) => Paint(diagnostic.IsError ? "1;31" : "1;33", text);

    /// <summary>The margin, and the marks that explain.</summary>
    public string Aside(string text) => Paint("1;34", text);

    public string Help(string text) => Paint("1;32", text);

    private string Paint(string code, string text) => isColoured ? $"\e[{code}m{text}\e[0m" : text;
}
