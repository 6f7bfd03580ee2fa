import { type Theme, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { useEffect, useState } from "react";

/** Excel raises no event when its theme changes, so it is looked at now and then. */
const POLL_MS = 1000;

function isDark(): boolean {
  const background = Office.context.officeTheme?.bodyBackgroundColor;
  if (!background) return false;
  const channels = background.match(/[\da-f]{2}/gi)?.slice(-3) ?? [];
  return channels.reduce((total, channel) => total + parseInt(channel, 16), 0) < 3 * 128;
}

export function useOfficeTheme(): Theme {
  const [dark, setDark] = useState(isDark);
  useEffect(() => {
    const timer = setInterval(() => setDark(isDark()), POLL_MS);
    return () => clearInterval(timer);
  }, []);
  useEffect(() => void (document.documentElement.style.colorScheme = dark ? "dark" : "light"), [dark]);
  return dark ? webDarkTheme : webLightTheme;
}
