using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tiger.Driver;

/// <summary>Asks Linux to back the heap with pages of 2 MB. It changes nothing but the speed.</summary>
/// <remarks>
/// A compile touches each page of its heap once, and in a virtual machine those faults are a third of its time.
/// The collector opens its reserved addresses 64 KB at a time, too few for a huge page, and has no setting for this.
/// So we open the start of them ahead of it. They take no memory until they are touched.
/// </remarks>
internal static class HugePages
{
    private const nint PageBytes = 2 << 20, OpenedBytes = 2000 << 20;

    // A reserve of this size is sure to hold all that is opened.
    private const long Roomy = 4L << 30;

    // From <sys/mman.h>. The collector marks what it opens as fit to dump, and unlike marks would split the range.
    private const int ReadAndWrite = 3, UseHugePages = 14, DoDump = 17, CollapseNow = 25;

    /// <summary>Call it first, while new objects still lie at the start of the collector's reserve.</summary>
    public static void Request()
    {
        var isNativeOnLinux = OperatingSystem.IsLinux() && !RuntimeFeature.IsDynamicCodeSupported;
        if (!isNativeOnLinux || GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is not >= Roomy)
            return;
        var newest = GCHandle.Alloc(new byte[1], GCHandleType.Pinned);
        var start = newest.AddrOfPinnedObject() & -PageBytes;
        newest.Free();

        if (Open(start))
        {
            _ = Advise(start, PageBytes, CollapseNow);
            _ = new Reopener(start);
        }
    }

    /// <summary>A kernel that refuses any step leaves the heap working as it was.</summary>
    private static bool Open(nint start) =>
        Protect(start, OpenedBytes, ReadAndWrite) == 0
        && Advise(start, OpenedBytes, DoDump) == 0
        && Advise(start, OpenedBytes, UseHugePages) == 0;

    [DllImport("libc", EntryPoint = "mprotect")]
    private static extern int Protect(nint start, nint length, int access);

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nint length, int advice);

    /// <summary>A collection closes the addresses that it gives back, and then finalises one of these.</summary>
    private sealed class Reopener(nint start)
    {
        ~Reopener()
        {
            if (Open(start))
                _ = new Reopener(start);
        }
    }
}
