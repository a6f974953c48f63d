using System.Runtime.CompilerServices;

namespace MaNotebooks.Estimation.Fitting;

/// <summary>
/// The columns of a fit over a block of pilots, each stored as a row: the links' waves, the derivatives if any are
/// wanted, and the values. <see cref="Sensitivity.At"/> is the readable version.
/// </summary>
internal sealed class PilotColumns : IDisposable
{
    private readonly PathSet paths;
    private readonly Sensitivity? slopes;
    private readonly WaveRows waves;

    // For each end that several links share, the sum of those links times their gains.
    private readonly SplitMatrix? throughEnds;

    public PilotColumns(PathSet paths, Sensitivity? slopes, int capacity)
    {
        (this.paths, this.slopes) = (paths, slopes);
        Block = new PairBlock(capacity);
        waves = new WaveRows(paths, Block);
        Rows = SplitMatrix.Uncleared(Count(paths, slopes), capacity);
        throughEnds = slopes is null
            ? null
            : SplitMatrix.Uncleared(paths.Departures.Length + paths.Arrivals.Length, capacity);
    }

    public PairBlock Block { get; }

    public SplitMatrix Rows { get; }

    /// <summary>The entries in use along each row, padding included.</summary>
    public int Length => Block.Padded;

    public static int Count(PathSet paths, Sensitivity? slopes) => (slopes?.Columns ?? paths.Links.Length) + 1;

    public void Write(ReadOnlySpan<Pilot> pilots, double scale)
    {
        Load(pilots, scale);
        waves.Write(Rows);
        if (slopes is not null)
            WriteSlopes(slopes, throughEnds!);
    }

    public void Dispose()
    {
        throughEnds?.Dispose();
        Rows.Dispose();
        waves.Dispose();
        Block.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(ReadOnlySpan<Pilot> pilots, double scale)
    {
        int last = Rows.Rows - 1;
        Rows.ClearRow(last);
        Span<double> txX = Block.Axis(0), txY = Block.Axis(1), rxX = Block.Axis(2), rxY = Block.Axis(3);
        Span<double> re = Rows.Re[(last * Rows.Stride)..], im = Rows.Im[(last * Rows.Stride)..];
        for (int i = 0; i < pilots.Length; i++)
        {
            ref readonly Pilot pilot = ref pilots[i];
            (txX[i], txY[i], rxX[i], rxY[i]) = (pilot.Tx.X, pilot.Tx.Y, -pilot.Rx.X, -pilot.Rx.Y);
            (re[i], im[i]) = (pilot.Value.Real / scale, pilot.Value.Imaginary / scale);
        }

        Block.Hold(pilots.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteSlopes(Sensitivity sensitivity, SplitMatrix sums)
    {
        int links = paths.Links.Length, firstArrival = paths.Departures.Length;
        sums.Clear();
        for (int i = 0; i < links; i++)
        {
            LongRows.Add(sums.From(paths.Links[i].Departure), sensitivity.Gains[i], Rows.From(i), Length);
            LongRows.Add(sums.From(firstArrival + paths.Links[i].Arrival), sensitivity.Gains[i], Rows.From(i), Length);
        }

        for (int i = 0; i < sensitivity.Parameters.Length; i++)
        {
            var (side, path, kind) = sensitivity.Parameters[i];
            EndRows.WriteSlope(paths.End(side, path), kind, side, Block, Rows, links + i);
            Window<double> column = Rows.From(links + i);
            LongRows.Multiply(column, column, sums.From(side == Side.Transmit ? path : firstArrival + path), Length);
        }
    }
}
