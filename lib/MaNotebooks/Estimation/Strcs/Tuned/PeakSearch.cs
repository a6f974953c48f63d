using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation;

/// <summary>
/// Finds the grid atom that correlates best with a residual, exactly, and without storing the dictionary.
/// </summary>
internal abstract class PeakSearch : IDisposable
{
    // Past this many entries (G × M) the per-layout tables would take hundreds of megabytes.
    private const long MostTableEntries = 3_000_000;
    private static readonly ConditionalWeakTable<Layout, ConcurrentDictionary<int, AtomFactors>> Tables = [];

    public static PeakSearch For(Layout layout, int gridSize)
    {
        if ((long)gridSize * layout.Positions.Count > MostTableEntries)
            return new FullScan(layout, new AngleGrid(gridSize));
        AtomFactors factors =
            Tables.GetOrCreateValue(layout).GetOrAdd(gridSize, size => new AtomFactors(layout, new AngleGrid(size)));
        return Simd.IsWide
            ? new BoundedPeakSearch<Vector512<double>, WideDoubles>(factors)
            : new BoundedPeakSearch<Vector<double>, PortableDoubles>(factors);
    }

    public abstract VirtualAngle Strongest(SplitMatrix residual);

    public virtual void Dispose()
    {
    }

    /// <summary>Visits every atom, streaming the samples. Its memory does not grow with the sweep.</summary>
    internal sealed class FullScan(Layout layout, AngleGrid grid) : PeakSearch
    {
        public override VirtualAngle Strongest(SplitMatrix residual)
        {
            using var map = GridCorrelator.Correlate(layout.Positions, i => residual[0, i], grid.Cosines, grid.Cosines);
            var all =
                Enumerable.Range(0, map.Rows * map.Columns).Select(i => (Theta: i / map.Columns, Phi: i % map.Columns));
            double tied = all.Max(at => map[at.Theta, at.Phi].Power()) * (1 - 2 * AngleGrid.TieTolerance);
            return grid.BreakTie(all.Where(at => map[at.Theta, at.Phi].Power() >= tied));
        }
    }
}
