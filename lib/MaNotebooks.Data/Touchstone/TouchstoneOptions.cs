namespace MaNotebooks.Data;

/// <summary>
/// A Touchstone option line, such as "# GHz S MA R 50". Its words come in any order, and those are its defaults.
/// </summary>
internal sealed record TouchstoneOptions(double HertzPerUnit = 1e9, string Format = "MA")
{
    public static TouchstoneOptions Parse(string line, Origin origin)
    {
        var options = new TouchstoneOptions();
        foreach (string word in line[1..].ToUpperInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            options = word switch
            {
                "RI" or "MA" or "DB" => options with { Format = word },
                "Y" or "Z" or "H" or "G" => throw origin.Fault(
                    $"the file holds {word}-parameters, but a channel is a scattering parameter. Save it as S-parameters."),
                _ when Hertz.PerUnit(word) is { } hertz => options with { HertzPerUnit = hertz },
                _ when word is "S" or "R" || IsResistance(word) => options,
                _ => throw origin.Fault(
                    $"the option line has the unknown word {InputFileException.Quote(word)}. "
                        + "It should be like '# GHz S RI R 50'."),
            };
        }

        return options;
    }

    /// <summary>The value that a pair of numbers stands for. Angles are always in degrees.</summary>
    public Complex Value(double first, double second) => Format switch
    {
        "RI" => new Complex(first, second),
        "MA" => Complex.FromPolarCoordinates(first, double.DegreesToRadians(second)),
        _ => Complex.FromPolarCoordinates(Math.Pow(10, first / 20), double.DegreesToRadians(second)),
    };

    // scikit-rf has written it as (50+0j). The parameters are read as they are, whatever they refer to.
    private static bool IsResistance(string word) =>
        NumberCell.IsNumber(word.TrimStart('R').TrimStart('=').ToLowerInvariant());
}
