using System.Text;
using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>The text of a compiled program, read back by the assembler and run as by <c>--check-calls</c>.</summary>
internal sealed class CheckedCalls(MipsAssembly assembly) : IRunnable
{
    /// <summary>An error of the assembler, or a breach, goes to standard error, and shows as a difference.</summary>
    public void Run(Host host)
    {
        var diagnostics = new DiagnosticBag();
        var program = AssemblyLoader.Assemble(SourceMap.Of([new("output.s", $"{assembly}")]), diagnostics);
        if (program is null)
            Report(diagnostics.InOrder()[0]);
        else
            ((IRunnable)new AssemblyRun(program, host, checksCalls: true, Report)).Run(host);

        void Report(Diagnostic diagnostic) => host.WriteError(Encoding.UTF8.GetBytes(diagnostic.Message));
    }
}
