export const cellStyles = 'h-9 border-b px-3 whitespace-nowrap first:pl-4 md:first:pl-6'
