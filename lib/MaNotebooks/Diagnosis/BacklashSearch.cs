namespace MaNotebooks.Evaluation;

/// <summary>
/// Finds backlash. A small offset adds the channel's slope to each row, with the sign of the direction of travel.
/// </summary>
internal static class BacklashSearch
{
    // In wavelengths. A smaller offset leaves an error under -40 dB.
    private const double Harmless = 0.002;

    // What each offset must explain, in noise variances.
    private const double OffsetPrice = 5;

    private const int MostSteps = 5;

    /// <summary>The mending with a backlash, or a better one, that the views show. Null if they show none.</summary>
    public static Mending? Find(Mending mending, Comparison[] views)
    {
        Play[] plays = [.. Play.Visible(mending.Given)];
        if (plays.Length == 0 || Suspicion.ClearestView(views, view => Fitted(view, plays, null).Explained) is not { } view)
            return null;

        // Paths that were only ghosts of the backlash go in each new search.
        Mending searched = Stepped(view.Mending, plays).Searched();
        Mending stepped = Stepped(searched, plays);
        Mending mended = ReferenceEquals(stepped, searched) ? searched : stepped.Searched();
        return mended.Backlash is { } found && Suspicion.IsBorneOut(mending, mended, found.Offsets.Length) ? mended : null;
    }

    // The backlash in the residual, plus any that has been corrected already.
    private static (Backlash? Backlash, double Explained) Fitted(Comparison comparison, Play[] plays, Backlash? corrected)
    {
        var slopes = plays.Select(play => play.Axis).Distinct().ToDictionary(axis => axis, comparison.Slope);
        Complex[] Pattern(Play play) => [.. slopes[play.Axis].Select((slope, i) => slope * play.Directions[comparison.Rows[i]])];
        Complex[] residual = comparison.Residual;
        foreach (var (play, offset) in corrected?.Plays.Zip(corrected.Offsets) ?? [])
            residual = [.. residual.Zip(Pattern(play), (value, pattern) => value + offset * pattern)];

        // The same offset in every row only moves the origin.
        var regression = new Regression(residual, plays.Select(Pattern), mimicked: slopes.Values);
        int[] chosen = regression.Useful(OffsetPrice * comparison.Noise);
        var (offsets, explained) = regression.Solve(chosen);
        var backlash = new Backlash([.. chosen.Select(index => plays[index])], offsets);
        return backlash.Size > Harmless ? (backlash, explained) : (null, 0);
    }

    // Fits the offsets to the channel and the channel to the offsets, in turn. The same mending if they are right already.
    private static Mending Stepped(Mending mending, Play[] plays)
    {
        for (int step = 0; step < MostSteps; step++)
        {
            var comparison = new Comparison(mending);
            Mending moved = mending with { Backlash = Fitted(comparison, plays, mending.Backlash).Backlash };
            double change = moved.Corrected(comparison.Rows)
                .Zip(comparison.Pairs, (now, was) => now.Tx.DistanceTo(was.Tx) + now.Rx.DistanceTo(was.Rx))
                .Average();
            if (change < Harmless / 10)
                break;
            mending = moved.Refitted();
        }

        return mending;
    }
}
