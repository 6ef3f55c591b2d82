import { type ComponentProps, type MouseEvent, useSyncExternalStore } from "react";

/** What is on screen. It lives in the query string, so Back, reloading and sharing all work. */
export interface Route {
  talk?: string;
  text?: string;
  subject?: string;
}

function hrefOf(route: Route): string {
  const query = String(new URLSearchParams(Object.entries(route).filter(([, value]) => value)));
  return query ? `?${query}` : location.pathname;
}

function subscribe(onChange: () => void) {
  addEventListener("popstate", onChange);
  return () => removeEventListener("popstate", onChange);
}

export function useRoute(): Route {
  const query = useSyncExternalStore(subscribe, () => location.search);
  return Object.fromEntries(new URLSearchParams(query));
}

export function navigate(route: Route, how: "pushState" | "replaceState" = "pushState") {
  history[how](null, "", hrefOf(route));
  dispatchEvent(new PopStateEvent("popstate"));
}

export function Link({ to, ...props }: { to: Route } & ComponentProps<"a">) {
  function follow(event: MouseEvent) {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(to);
    // As after a page load, reading and tabbing start from the top.
    document.querySelector("main")?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }
  return <a {...props} href={hrefOf(to)} onClick={follow} />;
}
