using System.Globalization;
using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>
/// A scattering parameter: the wave that leaves one port for a wave that enters another. Ports count from one.
/// </summary>
internal readonly partial record struct Parameter(int To, int From)
{
    /// <summary>As a column's name has it, such as "s21".</summary>
    public string Word => ToString().ToLowerInvariant();

    public static Parameter Parse(string text)
    {
        if (Written().Match(text) is not { Success: true } match)
        {
            throw new BadInputException(
                $"{InputFileException.Quote(text)} is not a scattering parameter such as S21, or S10_2 past nine ports.");
        }

        int Port(string group) => int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);
        return new Parameter(Port("to"), Port("from"));
    }

    public override string ToString() => Invariant($"S{To}{(To > 9 || From > 9 ? "_" : "")}{From}");

    [GeneratedRegex(@"^\s*s?\(?(?:(?<to>[1-9])(?<from>[1-9])|(?<to>[1-9][0-9]{0,3})[_,](?<from>[1-9][0-9]{0,3}))\)?\s*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Written();
}
