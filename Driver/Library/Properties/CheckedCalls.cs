using System.Text;
using Tiger.Backend;

namespace Tiger.Driver;

/// <summary>The text of a compiled program, read back by the assembler and run as by <c>--check-calls</c>.</summary>
internal sealed class CheckedCalls(MipsAssembly assembly) : IRunnable
{
    /// <summary>An error, a breach or a run-time warning goes to standard error, and shows as a difference.</summary>
    public void Run(Host host)
    {
        var diagnostics = new DiagnosticBag();
        var program = AssemblyLoader.Assemble(SourceMap.Of([new("output.s", $"{assembly}")]), diagnostics);
        if (program is null)
            Report(diagnostics.InOrder().First(diagnostic => diagnostic.IsError));
        else
            ((IRunnable)new AssemblyRun(program, host, checksCalls: true, Report)).Run(host);

        // A division that was hoisted above its check may draw a warning, though its result is not used.
        void Report(Diagnostic diagnostic)
        {
            if (!SpimTraps.IsUndefinedQuotient(diagnostic))
                host.WriteError(Encoding.UTF8.GetBytes(diagnostic.Message));
        }
    }
}
