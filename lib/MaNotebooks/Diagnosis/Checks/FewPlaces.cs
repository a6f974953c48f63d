namespace MaNotebooks.Diagnosis;

/// <summary>Places too few to fix a ray's angles. More tones or more repeats cannot make up for them.</summary>
internal static class FewPlaces
{
    // A ray has an angle for each axis that moves, and its false peaks fit about as well until each has this many
    // places.
    private const int PlacesPerAxis = 3;

    public static IEnumerable<string> Check(CorrectedScan scan)
    {
        Recording sample = scan.Corrected(scan.SampledVisits());
        int needed = PlacesPerAxis * SweepFinder.SteadyRegions(sample.Pilots).MovingAxes.Length;
        int places = Places.Count(sample.Pairs());
        if (places < needed)
        {
            yield return $"Too few positions: with only {places}, a ray with the wrong angles can fit as "
                + $"well as the true one. Measure at {needed} or more.";
        }
    }
}
