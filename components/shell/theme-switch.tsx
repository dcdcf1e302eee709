import { Monitor, Moon, Sun } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '@/components/ui/icon-button'
import { themes, type Theme } from './theme'

const looks = {
  system: { label: 'System theme', icon: <Monitor /> },
  light: { label: 'Light theme', icon: <Sun /> },
  dark: { label: 'Dark theme', icon: <Moon /> },
}

export interface ThemeChoice {
  theme: Theme
  onThemeChange: (theme: Theme) => void
}

export function ThemeSwitch({ theme, onThemeChange }: ThemeChoice): ReactNode {
  return (
    <div role="group" aria-label="Theme" className="flex gap-0.5">
      {themes.map((choice) => (
        <IconButton
          key={choice}
          label={looks[choice].label}
          aria-pressed={choice === theme}
          className="aria-pressed:bg-selected aria-pressed:text-ink"
          onClick={() => onThemeChange(choice)}
        >
          {looks[choice].icon}
        </IconButton>
      ))}
    </div>
  )
}
