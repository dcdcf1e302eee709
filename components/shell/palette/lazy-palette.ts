import { onDemand } from '@/components/ui/on-demand'

export const LazyPalette = onDemand(async () => (await import('./palette')).Palette)
