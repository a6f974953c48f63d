using System.Runtime.InteropServices;

namespace MaNotebooks.Data;

/// <summary>
/// For rows whose order in time is not known. Drift and backlash are found from that order, and a tidy but wrong one
/// could make one fault pass for another. In a scrambled order neither can show.
/// </summary>
internal static class UnknownOrder
{
    /// <summary>Scrambles a run of rows whose positions are in wavelengths. A place's rows stay together.</summary>
    public static void Scramble(List<ScanRow> rows, int first, int count)
    {
        var sorted = rows.GetRange(first, count)
            .OrderBy(row => (row.Tx.X, row.Tx.Y, row.Tx.Z, row.Rx.X, row.Rx.Y, row.Rx.Z)).ToArray();

        // The antennas' planes are not known yet, so each one's three coordinates stand for a pair.
        static double OrZero(double coordinate) => double.IsNaN(coordinate) ? 0 : coordinate;
        static PositionPair AsPair(Point at) => new(new(OrZero(at.X), OrZero(at.Y)), new(OrZero(at.Z), 0));
        int[] transmit = Places.Of([.. sorted.Select(row => AsPair(row.Tx))]);
        int[] receive = Places.Of([.. sorted.Select(row => AsPair(row.Rx))]);

        var places =
            Enumerable.Range(0, count).GroupBy(row => (transmit[row], receive[row]), row => sorted[row]).ToArray();
        new Random(1).Shuffle(places);
        places.SelectMany(place => place).ToArray().CopyTo(CollectionsMarshal.AsSpan(rows)[first..]);
    }
}
