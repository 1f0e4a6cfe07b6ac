"use client";

import { useQueryClient } from "@tanstack/react-query";
import {
  BookText,
  ChartColumn,
  CheckCheck,
  ChevronsUpDown,
  Keyboard,
  LogOut,
  Monitor,
  Moon,
  Settings,
  Sun,
  UserRound,
} from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "../api/client.ts";
import { leave } from "../api/request.ts";
import { throughAuth } from "../auth/through-auth.ts";
import { attentionQuery, isUnread, useAttention } from "../data/attention.ts";
import { useOverview } from "../data/overview.tsx";
import { Menu, MenuChoices, MenuItem, MenuLabel, MenuSeparator } from "../ui/menu.tsx";
import { currentTheme, setTheme } from "../ui/theme.ts";
import { toast } from "../ui/toast.tsx";

/** next-auth's client is needed only here, so it loads on the click. */
async function signOut(): Promise<void> {
  const auth = await import("next-auth/react");
  await leave(() => throughAuth(() => auth.signOut({ redirect: false, redirectTo: "/sign-in" })));
}

function ThemeChoices(): ReactNode {
  const [theme, showTheme] = useState(currentTheme);
  return (
    <MenuChoices
      label="Theme"
      value={theme}
      choices={[
        { value: "system", label: "System theme", icon: Monitor },
        { value: "light", label: "Light", icon: Sun },
        { value: "dark", label: "Dark", icon: Moon },
      ]}
      onChange={(chosen) => {
        setTheme(chosen);
        showTheme(chosen);
      }}
    />
  );
}

function MarkAllRead(): ReactNode {
  const client = useQueryClient();
  if (!useAttention((all) => all.some(isUnread))) return null;
  const markAll = (): Promise<void> =>
    api.delete("/me/unread").then(
      () => client.invalidateQueries({ queryKey: attentionQuery.queryKey }),
      (error: Error) => toast(error.message),
    );
  return (
    <MenuItem icon={CheckCheck} onSelect={markAll}>
      Mark all as read
    </MenuItem>
  );
}

export function UserMenu({ onShowShortcuts }: { onShowShortcuts(): void }): ReactNode {
  const { user } = useOverview();
  const trigger = (
    <button
      type="button"
      aria-label={`${user.name}: account menu`}
      className="flex w-full items-center gap-2.5 rounded-lg p-2 text-left hover:bg-wash aria-expanded:bg-wash"
    >
      <span className="grid size-7 shrink-0 place-items-center rounded-full bg-accent-wash font-semibold text-accent text-xs uppercase">
        {Array.from(user.name)[0]}
      </span>
      <span className="min-w-0 flex-1 truncate font-medium">{user.name}</span>
      <ChevronsUpDown aria-hidden className="size-4 text-muted" />
    </button>
  );
  return (
    <Menu trigger={trigger} side="top" className="w-(--radix-dropdown-menu-trigger-width)">
      <MenuLabel>{user.email}</MenuLabel>
      <MenuItem icon={UserRound} href="/account">
        Account
      </MenuItem>
      <MenuItem icon={BookText} href="/prompts">
        Saved prompts
      </MenuItem>
      <MenuItem icon={ChartColumn} href="/usage">
        Usage
      </MenuItem>
      {user.role !== "member" && (
        <MenuItem icon={Settings} href="/admin">
          Admin area
        </MenuItem>
      )}
      <MarkAllRead />
      <MenuItem icon={Keyboard} onSelect={onShowShortcuts}>
        Keyboard shortcuts
      </MenuItem>
      <MenuSeparator />
      <ThemeChoices />
      <MenuSeparator />
      <MenuItem
        icon={LogOut}
        onSelect={() => signOut().catch(() => toast("Signing out failed. Check your connection, and try again."))}
      >
        Sign out
      </MenuItem>
    </Menu>
  );
}
