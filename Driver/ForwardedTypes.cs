using System.Runtime.CompilerServices;
using Tiger.Driver;

// A program that was compiled against version 1.0 looks for the library's types in this assembly.
[assembly: TypeForwardedTo(typeof(Allocator))]
[assembly: TypeForwardedTo(typeof(CompiledProgram))]
[assembly: TypeForwardedTo(typeof(CompileFailure))]
[assembly: TypeForwardedTo(typeof(Compiler))]
[assembly: TypeForwardedTo(typeof(Dialect))]
[assembly: TypeForwardedTo(typeof(RunResult))]
