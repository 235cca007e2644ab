namespace BessModeling.Data.Reading.Cells;

/// <summary>Reads the date at the start of a stamp.</summary>
internal static class DateText
{
    // How months start in English, German, Dutch, French, Spanish, Italian and the Nordic languages.
    private static readonly string[][] Months =
    [
        ["jan", "jän", "ene", "gen"], ["feb", "fév", "fev"], ["mar", "mär", "mrz", "mrt", "maa"], ["apr", "avr", "abr"],
        ["may", "mai", "mei", "maj", "mag"], ["jun", "juin", "giu"], ["jul", "juil", "lug"], ["aug", "aoû", "aou", "ago"],
        ["sep", "set"], ["oct", "okt", "ott"], ["nov"], ["dec", "dez", "déc", "dic", "des"],
    ];

    public static bool TryRead(ref Scanner text, ref Stamp stamp)
    {
        var scan = text;
        if (!TryReadDate(ref scan, ref stamp))
        {
            // A weekday may come first.
            scan = text;
            if (scan.Letters().Length < 2 || !scan.Skip(" ,.") || !TryReadDate(ref scan, ref stamp)) return false;
        }
        text = scan;
        return true;
    }

    private static bool TryReadDate(ref Scanner text, ref Stamp stamp)
    {
        var digits = text.Digits(8, out var first);
        if (digits == 8)
            return text.Next is 'T' or ' ' && Set(ref stamp, DateSpelling.Certain, first / 10_000, first / 100 % 100, first % 100);
        if (digits == 0)
        {
            return Month(ref text) is var named and > 0 && text.Digits(2, out var dayOfNamed) > 0 && text.Skip(" ,-/")
                && text.Digits(4, out var yearOfNamed) == 4 && Set(ref stamp, DateSpelling.Certain, yearOfNamed, named, dayOfNamed);
        }

        var separator = text.Next;
        if (digits is 3 or > 4 || !text.Skip("-/. 年년")) return false;
        var hasName = text.Digits(2, out var second) == 0;
        if (hasName ? (second = Month(ref text)) == 0 : separator == ' ' || !text.Take(separator) && !text.Skip("月월")) return false;
        text.Skip(" ");
        var lastDigits = text.Digits(digits == 4 ? 2 : 4, out var last);
        text.Skip("日일.");
        if (digits == 4) return lastDigits > 0 && Set(ref stamp, DateSpelling.Certain, first, second, last);

        if (lastDigits is not (2 or 4)) return false;
        var spelling = separator switch
        {
            _ when hasName => DateSpelling.Certain,
            '.' => DateSpelling.Dots,
            '/' => DateSpelling.Slashes,
            _ => lastDigits == 4 ? DateSpelling.Dashes : DateSpelling.ShortDashes,
        };
        return Set(ref stamp, spelling, lastDigits == 4 ? last : last + (last < 70 ? 2000 : 1900), second, first);
    }

    private static int Month(ref Scanner text)
    {
        var word = text.Letters();
        text.Skip(" .,-/");
        for (var month = 0; month < Months.Length; month++)
        {
            foreach (var start in Months[month])
            {
                if (word.StartsWith(start, StringComparison.OrdinalIgnoreCase)) return month + 1;
            }
        }
        return 0;
    }

    private static bool Set(ref Stamp stamp, DateSpelling spelling, int year, int month, int day)
    {
        (stamp.Spelling, stamp.Year, stamp.Month, stamp.Day) = (spelling, year, month, day);
        return true;
    }
}
